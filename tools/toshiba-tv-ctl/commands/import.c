// SPDX-License-Identifier: GPL-2.0
/* From a capture of a set's bus to a profile. */

#include "import.h"

/* "ta1318", or "ta1318@0x6c" with 7 or 8 bits. */
static enum status parse_chip(char *word, const struct chip_type **type, unsigned int *address)
{
	char *at = strchr(word, '@'), *end;
	const uint8_t *range;

	if (at)
		*at++ = '\0';
	*type = chip_type_find(word);
	if (!*type)
		return fail(STATUS_NO_CHIP, "%s: no such type of chip", word);
	if (!at)
		return STATUS_OK;

	range = (*type)->driver->addresses;
	*address = strtoul(at, &end, 16);
	*address >>= *address > 0x7f;

	return !*end && *address >= range[0] && *address <= range[1] ? STATUS_OK :
	       fail(STATUS_USAGE, "a %s cannot have the address \"%s\"", word, at);
}

static enum status judge(struct import *im, bool force)
{
	const struct traffic *traffic = &im->traffic;

	im->tally = traffic->tally;
	tally_judge(im->tally, &im->mismatch);
	if (!im->mismatch.refused || force)
		return STATUS_OK;

	fail(STATUS_BAD_PROFILE, "%s: the traffic at 0x%02x does not look like a %s's:",
	     traffic->request.path, traffic->address, im->chip->name);
	for (char *rest = im->mismatch.signs, *line; (line = strsep(&rest, "\n")) && *line;)
		fail(STATUS_BAD_PROFILE, "%s", line);
	if (traffic->reading.typed && !traffic->request.decimal)
		fail(STATUS_BAD_PROFILE, "the numbers were taken as hex; --decimal changes that");

	return fail(STATUS_BAD_PROFILE,
		    "other chips have this address too, so read the marking; --force goes on");
}

static enum status store(struct import *im, const char *path)
{
	enum status status;

	if (!meaning_of(im->device, &im->tally->last, &im->last))
		return fail(STATUS_BAD_PROFILE, "the captured settings conflict with each other");

	im->formats = formats_find(im->device, &im->traffic);
	im->old = profile_new(path);
	status = profile_load_to_update(im->old, im->device);
	if (status)
		return status;

	im->new = xcalloc(1, sizeof(*im->new));
	*im->new = *im->old;
	im->new->imported = true;

	return formats_record(im->formats, &im->last, im->new, im->device) ?:
	       profile_store(im->old, im->new, im->device);
}

enum status command_import(struct request *request)
{
	static struct import im;	/* what it points to is needed until the exit */
	struct capture_request *capture = &im.traffic.request;
	int fd = STDIN_FILENO;
	enum status status;

	capture->path = request->words[1];
	capture->decimal = request->options & OPTION_DECIMAL;
	capture->force = request->options & OPTION_FORCE;
	status = parse_chip(request->words[0], &capture->type, &capture->address);
	if (!status && strcmp(capture->path, "-"))
		status = file_open(capture->path, &fd);
	if (status)
		return status;

	im.chip = capture->type->driver;
	im.device = driver_device(capture->type);
	request->device = im.device;

	status = traffic_read(&im.traffic, fd) ?: judge(&im, capture->force) ?:
		 store(&im, request->words[2]);
	if (!status)
		import_report(&im);
	close(fd);

	return status;
}
