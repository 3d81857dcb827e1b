// SPDX-License-Identifier: GPL-2.0
/* Locks on chips. A follower may be waiting for one, so output and Ctrl-Z wait meanwhile. */

#include <signal.h>
#include <sys/file.h>

#include "base.h"

#define MAX_LOCKS	256

static int locks[MAX_LOCKS];
static size_t num_locks, num_tried;
static sigset_t signals_before;

static void mask_stop(int how)
{
	sigset_t stop;

	sigemptyset(&stop);
	sigaddset(&stop, SIGTSTP);
	sigprocmask(how, &stop, &signals_before);
}

static void drop_locks(void)
{
	while (num_locks)
		lock_drop(locks[0]);
}

static size_t find_lock(int fd)
{
	size_t i = 0;

	while (i < num_locks && locks[i] != fd)
		i++;

	return i;
}

void lock_take(int fd)
{
	static bool drops_at_exit;

	if (find_lock(fd) < num_locks)
		return;
	if (num_locks == MAX_LOCKS)
		exit(fail(STATUS_FAILED, "too many chips"));

	if (!drops_at_exit)
		drops_at_exit = !atexit(drop_locks);
	if (!num_locks)
		mask_stop(SIG_BLOCK);
	output_hold();
	locks[num_locks++] = fd;
	while (flock(fd, LOCK_EX) && errno == EINTR)
		;
}

/* It does nothing if @fd has no lock. */
void lock_drop(int fd)
{
	size_t i = find_lock(fd);

	if (i == num_locks)
		return;

	flock(fd, LOCK_UN);
	locks[i] = locks[--num_locks];
	output_release();
	if (!num_locks && !sigismember(&signals_before, SIGTSTP))
		mask_stop(SIG_UNBLOCK);
}

/* For a follower, which sees to its own output and signals. End it with lock_end_try(). */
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
	return num_locks || num_tried;
}
