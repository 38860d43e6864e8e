// SPDX-License-Identifier: GPL-2.0-only
/* A driver's usual mistakes, each of which the test kernel must report. */

#include <linux/module.h>
#include <linux/slab.h>
#include <linux/wait.h>

struct thing {
	struct mutex lock;	/* taken after it is freed */
	wait_queue_head_t waiters;
	char text[8];
};

static DEFINE_MUTEX(first);
static DEFINE_MUTEX(second);

static void take_both(struct mutex *outer, struct mutex *inner)
{
	mutex_lock(outer);
	mutex_lock(inner);
	mutex_unlock(inner);
	mutex_unlock(outer);
}

static int __init mistakes_init(void)
{
	struct thing *thing = kzalloc(sizeof(*thing), GFP_KERNEL);

	if (!thing)
		return -ENOMEM;
	mutex_init(&thing->lock);
	init_waitqueue_head(&thing->waiters);

	pr_info("mistake: order\n");
	take_both(&first, &second);
	take_both(&second, &first);

	pr_info("mistake: copy\n");
	kfree(kmemdup(thing, sizeof(*thing) + 1, GFP_KERNEL));
	kfree(thing);
	OPTIMIZER_HIDE_VAR(thing);

	pr_info("mistake: read\n");
	pr_info("%d\n", thing->text[0]);

	pr_info("mistake: mutex\n");
	mutex_lock(&thing->lock);
	mutex_unlock(&thing->lock);

	pr_info("mistake: wake\n");
	wake_up(&thing->waiters);
	return 0;
}
module_init(mistakes_init);

MODULE_DESCRIPTION("Makes mistakes for the checkers to find");
MODULE_LICENSE("GPL");
