# SPDX-License-Identifier: GPL-2.0-only

import pytest

pytest.register_assert_rewrite("mock_pi")

from mock_pi import debian, pi, staged  # noqa: E402, F401
