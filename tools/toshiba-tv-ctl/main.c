// SPDX-License-Identifier: GPL-2.0

#include <signal.h>

#include "commands/commands.h"
#include "version.h"

static const char help[] =
	"Usage: toshiba-tv-ctl COMMAND\n"
	"Adjust Toshiba analog TV chips, keep their calibration, and follow the source.\n"
	"\n"
	"  menu [CHIP [FILE]]            adjust and save on the terminal\n"
	"  status [--json]               show every chip and its signal\n"
	"  watch [--json]                print a line for each change\n"
	"  get CHIP [NAME...]            print values, with their --origin, as --json,\n"
	"                                or the --choices of one\n"
	"  set CHIP NAME=VALUE...        change values, all or none\n"
	"  reset CHIP NAME...|all        put values back to their defaults\n"
	"  pin CHIP NAME...              keep the microcontroller from changing values\n"
	"  offset CHIP NAME=+N|-N...     add to the microcontroller's values\n"
	"  unpin CHIP NAME...            end pins and offsets\n"
	"  save CHIP [FILE]              save what you changed, where the profile has it;\n"
	"      --home                    or geometry and sync by format, the rest for all;\n"
	"      --format, --input, --all  or for this format, on this input too, or all;\n"
	"      CHIP FILE LINE...         or write just these lines, as a save may advise\n"
	"  diff [--json] CHIP            list the unsaved changes of every format;\n"
	"      [VERSION [FILE]]          or the profile's changes since a kept version\n"
	"  revert CHIP [NAME...]         take back unsaved changes;\n"
	"      --format                  only those that count for what is shown\n"
	"  history [--json] CHIP [FILE]  list the kept versions of a profile;\n"
	"      --back CHIP VERSION [FILE]  or make one, or \"import\", the profile again\n"
	"  restore CHIP [FILE]           check a profile, then apply it;\n"
	"      --keep-timings            all but its timings;\n"
	"      --new-chip                or as udev does, to a chip that has just come\n"
	"  follow SOURCE SINK[=FILE]...  keep the sinks on the source's format;\n"
	"      CHIP[=FILE]               or one chip on the format that it detects;\n"
	"      --auto-input              and leave a dead input for a live one\n"
	"  select CHIP INPUT             switch picture, sound, sync and measurement\n"
	"  scan CHIP                     list the live inputs of a TB1311\n"
	"  align CHIP                    tune a TB1231's IF oscillator to the carrier\n"
	"  import CHIP CAPTURE FILE      make a profile from a capture of the set's bus;\n"
	"      --decimal                 whose typed numbers are not in hex;\n"
	"      --force                   even from a damaged log, or another chip's\n"
	"  --help, --version\n"
	"\n"
	"A chip is a node (/dev/v4l-subdev0), an I2C device (1-0044), or a type (ta1316)\n"
	"if there is only one. FILE defaults to " PROFILE_DIR "/TYPE-DEVICE.conf if that\n"
	"exists, else to " PROFILE_DIR "/TYPE.conf. A follower's own file comes first.\n"
	"\n"
	"Exit status: 0 done, 1 I/O or device error, 2 usage, 3 no such chip,\n"
	"4 profile or capture refused.\n";

#ifdef WITHOUT_CURSES
enum status command_menu(struct request *request)
{
	return fail(STATUS_FAILED, "this build has no menu, which needs ncurses; use get and set");
}
#endif

static const struct command {
	const char *name;
	enum status (*run)(struct request *request);
	int least, most;		/* operands */
	enum { WORDS, DEVICE, CALIBRATION } takes;
	unsigned int options;
} commands[] = {
	{ "align", command_align, 1, 1, CALIBRATION },
	{ "diff", command_diff, 1, 3, DEVICE, OPTION_JSON },
	{ "follow", command_follow, 1, INT_MAX, WORDS, OPTION_AUTO_INPUT },
	{ "get", command_get, 1, INT_MAX, DEVICE, OPTION_CHOICES | OPTION_ORIGIN | OPTION_JSON },
	{ "history", command_history, 1, 3, WORDS, OPTION_JSON | OPTION_BACK },
	{ "import", command_import, 3, 3, WORDS, OPTION_FORCE | OPTION_DECIMAL },
	{ "menu", command_menu, 0, 2 },
	{ "offset", command_pin, 2, INT_MAX, CALIBRATION },
	{ "pin", command_pin, 2, INT_MAX, CALIBRATION },
	{ "reset", command_reset, 2, INT_MAX, CALIBRATION },
	{ "restore", command_restore, 1, 2, WORDS, OPTION_KEEP_TIMINGS | OPTION_NEW_CHIP },
	{ "revert", command_revert, 1, INT_MAX, CALIBRATION, OPTION_FORMAT },
	{ "save", command_save, 1, INT_MAX, DEVICE,
	  OPTION_FORMAT | OPTION_INPUT | OPTION_HOME | OPTION_ALL },
	{ "scan", command_scan, 1, 1, CALIBRATION },
	{ "select", command_select, 2, 2, CALIBRATION },
	{ "set", command_set, 2, INT_MAX, CALIBRATION },
	{ "status", command_status, 0, 0, WORDS, OPTION_JSON },
	{ "unpin", command_pin, 2, INT_MAX, CALIBRATION },
	{ "watch", command_watch, 0, 0, WORDS, OPTION_JSON },
};

/* In the order of their bits. */
static const char * const options[] = {
	"--json", "--format", "--input", "--keep-timings", "--auto-input", "--choices",
	"--back", "--home", "--all", "--origin", "--force", "--decimal", "--new-chip",
};

static enum status dispatch(const struct command *command, struct request *request)
{
	unsigned int stray = request->options & ~command->options;
	enum status status = STATUS_OK;

	if (stray)
		return fail(STATUS_USAGE, "%s takes no %s; try --help", command->name,
			    options[__builtin_ctz(stray)]);

	if (command->takes)
		status = device_take(request->words[0], &request->device);
	if (command->takes == CALIBRATION && !status)
		request->cal = calibration_open(request->device, NULL);
	status = status ?: command->run(request);
	free(request->cal);
	device_close(request->device);

	return status;
}

static enum status run(char **argv)
{
	/* The first word that is no option is the command, and lands in argv[1]. */
	struct request request = { argv[1], .count = -1, .words = argv + 2 };

	for (char **word = argv + 1; *word; word++) {
		size_t i = 0;

		if (!strcmp(*word, "--help") || !strcmp(*word, "-h")) {
			output("%s", help);
			return STATUS_OK;
		}
		if (!strcmp(*word, "--version")) {
			output("toshiba-tv-ctl " VERSION "\n");
			return STATUS_OK;
		}
		if (**word != '-' || !(*word)[1] || isdigit((unsigned char)(*word)[1])) {
			request.words[request.count++] = *word;
			continue;
		}

		while (i < ARRAY_SIZE(options) && strcmp(*word, options[i]))
			i++;
		if (i == ARRAY_SIZE(options))
			return fail(STATUS_USAGE, "unknown option %s; try --help", *word);
		request.options |= 1U << i;
	}
	request.words[request.count] = NULL;

	for (const struct command *c = commands; c < commands + ARRAY_SIZE(commands); c++)
		if (request.count >= c->least && request.count <= c->most &&
		    !strcmp(argv[1], c->name))
			return dispatch(c, &request);

	fputs(help, stderr);

	return STATUS_USAGE;
}

int main(int argc, char **argv)
{
	enum status status;
	int error;

	/* Get an error to report, not a death with a temporary file left behind. */
	signal(SIGXFSZ, SIG_IGN);

	status = run(argv);
	error = output_flush();
	if (error && !status)
		status = fail(STATUS_FAILED, "standard output: %s", strerror(error));

	return status;
}
