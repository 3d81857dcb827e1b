// SPDX-License-Identifier: GPL-2.0
/*
 * Under the lock on a chip's node, no other run of this program sees or spoils a change
 * half-way. A follower may be waiting for it, so output and Ctrl-Z wait meanwhile.
 */

#include <signal.h>
#include <sys/file.h>

#include "base.h"

static int taken = -1;		/* a command waits for one chip at a time */
static size_t num_tried;

static void mask_stop(int how)
{
	sigset_t stop;

	sigemptyset(&stop);
	sigaddset(&stop, SIGTSTP);
	sigprocmask(how, &stop, NULL);
}

/* So that an exit() under the lock prints its reason. */
static __attribute__((destructor)) void drop_at_exit(void)
{
	lock_drop(taken);
}

void lock_take(int fd)
{
	if (fd == taken)
		return;

	mask_stop(SIG_BLOCK);
	output_hold();
	taken = fd;
	while (flock(fd, LOCK_EX) && errno == EINTR)
		;
}

/* It does nothing if @fd has no lock. */
void lock_drop(int fd)
{
	if (fd < 0 || fd != taken)
		return;

	flock(fd, LOCK_UN);
	taken = -1;
	output_release();
	mask_stop(SIG_UNBLOCK);
}

/* For a follower, which handles its own output and signals. Unlock with lock_end_try(). */
bool lock_try(int fd)
{
	bool locked = !flock(fd, LOCK_EX | LOCK_NB);

	num_tried += locked;

	return locked;
}

void lock_end_try(int fd)
{
	flock(fd, LOCK_UN);
	num_tried--;
}

bool lock_is_held(void)
{
	return taken >= 0 || num_tried;
}
