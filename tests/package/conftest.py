# SPDX-License-Identifier: GPL-2.0-only

import shutil

import pytest

from sim.boards.host import ROOT, as_root, need, run

pytest.register_assert_rewrite("roots")

from roots import RELEASES, Root  # noqa: E402


@pytest.fixture
def root(tmp_path):
    root = Root(tmp_path)
    yield root
    run(as_root(["rm", "-rf", root.path]))


def build_package(tree, folder):
    need("build-essential", "debhelper", "device-tree-compiler")
    said = run([tree / "packaging/build-deb.sh", folder])
    deb, = folder.iterdir()
    assert said.splitlines()[-1] == str(deb)
    return deb


@pytest.fixture(scope="session")
def package(tmp_path_factory):
    return build_package(ROOT, tmp_path_factory.mktemp("deb"))


@pytest.fixture(params=RELEASES)
def old_version(request):
    return request.param


@pytest.fixture
def old_tree(root, old_version):
    """That release's source, which is /mnt/old inside the root. It comes from
    git's history, so a shallow clone needs "git fetch --unshallow" first."""
    need("git")
    tree, archive = root.outside / "old", root.outside / "old.tar"
    run(["git", "archive", "--prefix=old/", "-o", archive,
         RELEASES[old_version]], cwd=ROOT)
    run(["tar", "-xf", archive], cwd=root.outside)
    return tree


@pytest.fixture
def old_package(old_tree, tmp_path):
    return build_package(old_tree, tmp_path / "old-deb")


@pytest.fixture(scope="session")
def origin(tmp_path_factory):
    """A repository of this tree, without the files that git ignores."""
    need("git")
    folder = tmp_path_factory.mktemp("git") / "origin"
    shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".git"))
    for arguments in (["init"], ["add", "."], ["commit", "-m", "All"]):
        run(["git", "-c", "user.name=test", "-c", "user.email=test",
             *arguments], cwd=folder)
    return folder.as_uri()


@pytest.fixture
def clone(root, origin):
    """The path, inside the root, of a read-only clone."""
    run(["git", "clone", origin, root.outside / "monolcd"])
    return "/mnt/monolcd"
