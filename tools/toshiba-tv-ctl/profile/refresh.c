// SPDX-License-Identifier: GPL-2.0
/* Whether a profile may set refresh_ms. */

#include "profile.h"

/* The refresh protects the tube, so only root may slow it down or turn it off. */
bool profile_slows_refresh(const struct profile *profile)
{
	return profile->key_line[HEAD_REFRESH] &&
	       (!profile->refresh_ms || profile->refresh_ms > DEFAULT_REFRESH_MS);
}

bool profile_grants_refresh(const struct profile *profile)
{
	if (!profile->key_line[HEAD_REFRESH])
		return false;
	if (profile->file.roots_alone || !profile_slows_refresh(profile))
		return true;

	fail(STATUS_OK, "%s:%u: warning: refresh_ms is ignored; %s %d %s%s", profile->path,
	     profile->key_line[HEAD_REFRESH], "0 or over", DEFAULT_REFRESH_MS,
	     "needs a file that root owns and that nobody else may write",
	     !S_ISREG(profile->file.stat.st_mode) ? "" :
	     profile->file.stat.st_uid ? " (\"chown root\")" :
	     profile->file.stat.st_mode & 0022 ? " (\"chmod g-w,o-w\")" :
	     ", with no second hard link");

	return false;
}
