// SPDX-License-Identifier: GPL-2.0
/* A chip's ledger stays in /run for as long as its node is the same one. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "calibration.h"

#define PROXIES		"/sys/bus/i2c/drivers/toshiba-tv-proxy/*/chip"
#define LIST_SIZE	4096

static void read_text(int fd, char *text, size_t size)
{
	ssize_t length = fd < 0 ? 0 : read(fd, text, size - 1);

	text[length < 0 ? 0 : length] = '\0';
	if (fd >= 0)
		close(fd);
}

/* Returns whether the driver has the file. */
static bool read_ids(const struct device *device, const char *file, bool *listed)
{
	int fd = chip_open_file(&device->chip, file, O_RDONLY);
	char list[LIST_SIZE], id[WORD_SIZE];

	read_text(fd, list, sizeof(list));
	for (size_t i = 0; i < device->num_controls; i++) {
		snprintf(id, sizeof(id), "0x%08x", device->controls[i].id);
		listed[i] = strstr(list, id);
	}

	return fd >= 0;
}

void state_read_proxy(const struct device *device, struct facts *facts)
{
	char name[WORD_SIZE];
	glob_t found;

	facts->proxied = false;
	if (!glob(PROXIES, GLOB_NOSORT, NULL, &found)) {
		for (size_t i = 0; i < found.gl_pathc; i++) {
			read_text(open(found.gl_pathv[i], O_RDONLY | O_CLOEXEC), name, WORD_SIZE);
			name[strcspn(name, "\n")] = '\0';
			facts->proxied |= !strcmp(name, device->chip.device);
		}
		globfree(&found);
	}

	facts->owners_unknown = !read_ids(device, "proxy_owned", facts->owned) && facts->proxied;
	read_ids(device, "proxy_pinned", facts->pinned);
}

/*
 * The file is the structure itself, which a follower can take in one read(). Its
 * first member therefore stands for the layout as well as for the node.
 */
static unsigned long long locate(const struct device *device, const struct ledger *ledger,
				 char *path)
{
	struct stat node;

	snprintf(path, PATH_MAX, STATE_DIR "/%s.ledger", device->chip.device);
	if (ledger->node || fstat(device->fd, &node))
		return ledger->node;

	return node.st_ino ^ (unsigned long long)sizeof(*ledger) << 40;
}

static size_t stored_size(const struct ledger *ledger)
{
	return offsetof(struct ledger, adjustments) +
	       ledger->num_adjustments * sizeof(*ledger->adjustments);
}

static bool is_text(const char *text, size_t size)
{
	size_t i = 0;

	while (i < size && text[i] >= ' ' && text[i] <= '~')
		i++;

	return i < size && !text[i];
}

static bool is_flag(const bool *flag)
{
	return *(const unsigned char *)flag <= 1;
}

static bool is_scope(const struct scope *scope)
{
	return (scope->format == -1 || (scope->format >= 0 && format_name(scope->format))) &&
	       is_text(scope->input, LABEL_SIZE);
}

static bool is_value(const struct control *control, int32_t value)
{
	return value >= 0 && (control->type != V4L2_CTRL_TYPE_MENU || value < MAX_MENU);
}

static bool is_holding(const struct control *control, const struct holding *holding)
{
	return is_value(control, holding->value) && holding->origin < NUM_ORIGINS &&
	       is_scope(&holding->home) && is_flag(&holding->filler);
}

/* Other users can write the file. */
static bool is_sound(const struct device *device, const struct ledger *ledger, size_t size)
{
	bool sound = size >= offsetof(struct ledger, adjustments) &&
		     ledger->num_adjustments <= MAX_ADJUSTMENTS && size == stored_size(ledger) &&
		     is_scope(&ledger->scope) && is_text(ledger->mode, WORD_SIZE) &&
		     is_text(ledger->saved_mode, WORD_SIZE) &&
		     is_flag(&ledger->retimed) && is_flag(&ledger->mode_chosen) &&
		     is_flag(&ledger->muted) && is_flag(&ledger->guessed) && !ledger->guessed;

	for (size_t i = 0; sound && i < device->num_controls; i++)
		sound = is_holding(&device->controls[i], &ledger->shown[i]) &&
			is_holding(&device->controls[i], &ledger->base[i]) &&
			is_value(&device->controls[i], ledger->sent.value[i]);

	for (size_t a = 0; sound && a < ledger->num_adjustments; a++) {
		const struct adjustment *each = &ledger->adjustments[a];

		sound = each->index < device->num_controls && is_scope(&each->home) &&
			is_value(&device->controls[each->index], each->value) &&
			is_value(&device->controls[each->index], each->was);
	}

	return sound;
}

/* Returns whether the file was newer than @ledger, which is otherwise left as it is. */
bool ledger_load(const struct device *device, struct ledger *ledger)
{
	struct ledger found;
	char path[PATH_MAX];
	ssize_t size;
	int fd;

	ledger->node = locate(device, ledger, path);
	/* There it can be neither kept up nor removed. */
	if (access(path, W_OK) && errno == EROFS)
		return false;

	fd = open(path, O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY);
	if (fd < 0)
		return false;

	size = pread(fd, &found, sizeof(found), 0);
	close(fd);
	if (size < (ssize_t)offsetof(struct ledger, adjustments) || found.node != ledger->node ||
	    found.serial <= ledger->serial || !is_sound(device, &found, size))
		return false;

	memcpy(ledger, &found, size);

	return true;
}

/*
 * An old file would make our writes since then look like a person's. Without
 * one, the next run goes by ledger_recover().
 */
void ledger_store(const struct device *device, struct ledger *ledger)
{
	char path[PATH_MAX], why[MESSAGE_SIZE];
	static bool warned;

	if (ledger->guessed)
		return;

	ledger->node = locate(device, ledger, path);
	ledger->serial++;

	messages_catch();
	text_replace(path, (const char *)ledger, stored_size(ledger));
	messages_take(why);

	if (*why)
		unlink(path);
	if (*why && !warned)
		fail(STATUS_OK, "warning: unsaved adjustments cannot be remembered: %s", why);
	warned = *why;
}

/* A follower holds a record lock on the node, which ends with it however it dies. */
bool state_claim(const struct device *device)
{
	struct flock lock = { .l_type = F_WRLCK };

	return !fcntl(device->fd, F_OFD_SETLK, &lock);
}

bool state_is_followed(const struct device *device)
{
	struct flock lock = { .l_type = F_WRLCK };

	return !fcntl(device->fd, F_OFD_GETLK, &lock) && lock.l_type != F_UNLCK;
}

static void read_facts(const struct device *device, struct facts *facts)
{
	char path[PATH_MAX];

	facts->default_file = chip_default_profile(&device->chip, path) ? path_id(path) : 0;
	facts->mode = device_get_mode(device);
	facts->scope = scope_of_mode(device, facts->mode);
	facts->followed = state_is_followed(device);
	state_read_proxy(device, facts);
}

/* A guess without the profile is good enough if it has found nothing to be unsaved. */
void calibration_weigh_guess(struct calibration *cal)
{
	struct ledger *ledger = &cal->ledger;

	ledger->guessed &= cal->facts.followed || ledger->num_adjustments || ledger->retimed;
}

/* For a caller that knows the chip's profile, which need not be the default one. */
struct calibration *calibration_open_for(const struct device *device,
					 const struct profile *profile)
{
	struct calibration *cal = xcalloc(1, sizeof(*cal));
	struct ledger *ledger = &cal->ledger, before;
	bool found;

	read_facts(device, &cal->facts);
	ledger_start(ledger, device);
	found = ledger_load(device, ledger);
	cal->scope_unknown = !found && !ledger_recover(ledger, device, &cal->facts, profile);
	ledger->guessed |= cal->scope_unknown && cal->facts.followed;

	memcpy(&before, ledger, stored_size(ledger));
	ledger_observe(ledger, device, &cal->facts);
	calibration_weigh_guess(cal);
	if (!found || memcmp(&before, ledger, stored_size(ledger)))
		ledger_store(device, ledger);

	return cal;
}

/* By a guess, a follower's or a profile's values could be saved or reverted as a person's. */
enum status calibration_is_known(const struct calibration *cal, const struct device *device)
{
	if (!cal->ledger.guessed)
		return STATUS_OK;
	if (!cal->facts.followed)
		return fail(STATUS_FAILED, "the %s's profile cannot be read, %s; %s",
			    device->chip.type->name, "so its values look like adjustments",
			    "\"restore\" says why");

	return fail(STATUS_FAILED, "the %s's follower has left no record in %s; %s; %s",
		    device->chip.type->name, STATE_DIR,
		    "see that it can write there, then send it SIGHUP",
		    "failing that, restart it on a picture, and lose other formats' adjustments");
}

/* Every command begins with this. Free it with free(). */
struct calibration *calibration_open(const struct device *device)
{
	return calibration_open_for(device, NULL);
}

/* Look at the chip again after writes: @ours, which the ledger has already, or a person's. */
void calibration_update(struct calibration *cal, struct device *device, bool ours)
{
	device_reload(device);
	read_facts(device, &cal->facts);
	if (ours)
		ledger_accept(&cal->ledger, device, &cal->facts);
	ledger_observe(&cal->ledger, device, &cal->facts);
}

/* Look at the chip again after writes of ours that could be neither finished nor undone. */
void calibration_abandon(struct calibration *cal, struct device *device)
{
	device_reload(device);
	read_facts(device, &cal->facts);
	ledger_abandon(&cal->ledger, device, &cal->facts);
	ledger_store(device, &cal->ledger);
}
