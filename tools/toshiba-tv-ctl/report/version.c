// SPDX-License-Identifier: GPL-2.0
/* Whether the drivers that run are the ones that are installed. */

#include "report.h"

/* Every driver holds the core in memory, so no old one is loaded unless the core is old. */
#define CORE	"toshiba_tv_core"

/* Only modinfo knows which file modprobe would take, and how it is compressed. */
#define MODINFO	"PATH=/usr/sbin:/sbin:$PATH modinfo -F version " CORE " 2>/dev/null"

static void read_version(FILE *file, int (*finish)(FILE *file), char *version)
{
	if (file && fgets(version, NAME_SIZE, file))
		version[strcspn(version, "\n")] = '\0';
	if (file)
		finish(file);
}

/* With @advise, it also says if a reboot is due. */
json_object *report_versions(bool advise)
{
	char loaded[NAME_SIZE] = "", installed[NAME_SIZE] = "";
	json_object *object = json_object_new_object();
	bool outdated;

	read_version(fopen("/sys/module/" CORE "/version", "re"), fclose, loaded);
	read_version(popen(MODINFO, "re"), pclose, installed);
	outdated = *installed && !access("/sys/module/" CORE, F_OK) && strcmp(loaded, installed);
	if (outdated && advise && !fflush(stdout))
		fail(STATUS_OK, "the old drivers (%s) are still loaded; reboot to start version %s",
		     *loaded ? loaded : "no version", installed);

	report_add_word(object, "loaded", loaded);
	report_add_word(object, "installed", installed);
	json_object_object_add(object, "outdated", json_object_new_boolean(outdated));

	return object;
}
