// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "ctl.h"

static const char help[] =
	"Usage: toshiba-tv-ctl COMMAND\n"
	"Keep the calibration of Toshiba analog TV chips, and follow the source.\n"
	"\n"
	"  status                        show every chip and its signal\n"
	"  watch                         print a line for each change\n"
	"  save CHIP [FILE]              write all settings to a profile\n"
	"  restore CHIP [FILE]           check a profile, then apply it\n"
	"  follow SOURCE SINK[=FILE]...  keep the sinks on the source's format\n"
	"  align CHIP                    tune a TB1231's IF oscillator to the carrier\n"
	"  --help, --version\n"
	"\n"
	"A chip is a node (/dev/v4l-subdev0), an I2C device (1-0044), or a type (ta1316)\n"
	"if there is only one. FILE defaults to " PROFILE_DIR "/TYPE-DEVICE.conf if that\n"
	"exists, else to " PROFILE_DIR "/TYPE.conf. Use v4l2-ctl for single controls.\n"
	"\n"
	"Exit status: 0 done, 1 I/O or device error, 2 usage, 3 no such chip,\n"
	"4 profile refused.\n";

static enum status with_profile(enum status (*command)(const struct device *, const char *),
				const char *name, const char *path)
{
	char fallback[PATH_MAX];
	struct device *device;
	enum status status;
	struct chip chip;

	status = chip_find(name, &chip);
	if (status)
		return status;

	device = device_open(&chip);
	if (!device)
		return fail(STATUS_FAILED, "%s: %s", chip.node, strerror(errno));

	chip_default_profile(&chip, fallback);
	status = command(device, path ?: fallback);
	device_close(device);

	return status;
}

static enum status align(const struct device *device, const char *unused)
{
	return command_align(device);
}

static enum status run(int argc, char **argv)
{
	const char *command = argc > 1 ? argv[1] : "";

	for (int i = 1; i < argc; i++) {
		if (!strcmp(argv[i], "--help") || !strcmp(argv[i], "-h")) {
			fputs(help, stdout);
			return STATUS_OK;
		}
		if (!strcmp(argv[i], "--version")) {
			puts("toshiba-tv-ctl " VERSION);
			return STATUS_OK;
		}
		if (argv[i][0] == '-')
			return fail(STATUS_USAGE, "unknown option %s; try --help", argv[i]);
	}

	if (!strcmp(command, "status") && argc == 2)
		return command_status();
	if (!strcmp(command, "watch") && argc == 2)
		return command_watch();
	if (!strcmp(command, "save") && (argc == 3 || argc == 4))
		return with_profile(command_save, argv[2], argv[3]);
	if (!strcmp(command, "restore") && (argc == 3 || argc == 4))
		return with_profile(command_restore, argv[2], argv[3]);
	if (!strcmp(command, "align") && argc == 3)
		return with_profile(align, argv[2], NULL);
	if (!strcmp(command, "follow") && argc >= 4)
		return command_follow(argc - 2, argv + 2);

	fputs(help, stderr);

	return STATUS_USAGE;
}

int main(int argc, char **argv)
{
	enum status status;

	/* Get an error to report, not a death with a temporary file left behind. */
	signal(SIGXFSZ, SIG_IGN);

	status = run(argc, argv);
	if (fflush(stdout) && !status)
		status = fail(STATUS_FAILED, "standard output: %s", strerror(errno));

	return status;
}
