// SPDX-License-Identifier: GPL-2.0
/*
 * Where a write ends, in a file that has only the times of its data bytes.
 *
 * The next transfer needs an address byte, so a gap near the usual pace is inside a transfer.
 * A longer one is an end, or a pause such as a stretched clock. Only the rest of the file can
 * tell which: it shows pauses before bytes that cannot be sub-addresses, and ends where the
 * address or the direction changes. A gap that is like both, or like neither, is unclear.
 */

#include "events.h"

/* How many gaps of a kind make a habit. */
#define SEVERAL		3
/* Among so many writes, a way of ending them that is no habit may be an interrupt. */
#define MANY		20
/* A gap of this many byte times, or known pauses, is long enough for an end on any bus. */
#define LONG_REST	20
/* How far a pause must be from the known ends. */
#define MARGIN		6

void gaps_start(struct gaps *gaps)
{
	*gaps = (struct gaps){
		.bus_pace = INFINITY, .pace = INFINITY, .idle = INFINITY,
		.breaks = { INFINITY, INFINITY, INFINITY }, .last = NO_TIME,
	};
}

static bool can_start(const struct capture_request *request, uint8_t byte)
{
	return (byte & ~TTV_AUTO_INCREMENT) < request->type->driver->num_regs;
}

static bool is_long(const struct gaps *gaps, double gap)
{
	return gap >= 2 * gaps->pace;
}

/* The longest pause that the known ones lead us to expect. */
static double longest_pause(const struct gaps *gaps)
{
	return gaps->pauses ? 1.5 * gaps->pause : 0;
}

/* The shortest end that the known ones, or a habit of long gaps, lead us to expect. */
static double shortest_end(const struct gaps *gaps)
{
	int last = SEVERAL - 1;
	double end;

	while (!gaps->idles && last && isinf(gaps->breaks[last]))
		last--;
	end = min(gaps->breaks[last], gaps->idle) / 2;

	return min(LONG_REST * (gaps->pauses ? gaps->pause : gaps->pace), end);
}

static void survey_break(struct gaps *gaps, double gap)
{
	if (gap <= longest_pause(gaps)) {
		gaps->lookalikes++;
		return;
	}

	gaps->hasty += gap < LONG_REST * gaps->pace;
	for (int i = 0; i < SEVERAL && gap > 2 * longest_pause(gaps); i++) {
		double other = gaps->breaks[i];

		gaps->breaks[i] = min(gap, other);
		gap = max(other, gap);
	}
}

/* Each survey sees all events, and uses what those before it found. */
void gaps_survey(struct gaps *gaps, const struct capture_request *request, enum survey survey,
		 const struct event *event)
{
	double gap = event->time - gaps->last;

	if (event->kind <= BUS_ADDRESS) {
		gaps->ours = event->kind == BUS_WRITE && capture_is_ours(request, event->number);
		gaps->count = 0;
		gaps->writes += survey == SURVEY_PACE && gaps->ours;

		/* A repeated start before a read says nothing about the rests between writes. */
		if (event->kind == BUS_READ && event->number == gaps->address)
			gaps->last = NO_TIME;
		gaps->address = event->number;
	}
	/* A set may well stop after a sub-address that was refused. */
	if (event->kind == BUS_NAK && gaps->count)
		gaps->count++;
	if (event->kind != BUS_BYTE && event->kind != BUS_LOOSE_BYTE)
		return;

	gaps->last = event->time;
	if (!gaps->count++) {
		if (survey == SURVEY_PACE && gap > 0) {
			gaps->idle = min(gap, gaps->idle);
			gaps->idle_sum += gap;
			gaps->idles++;
		}
		return;
	}

	if (event->kind != BUS_LOOSE_BYTE || !(gap >= 0))
		return;

	if (survey == SURVEY_PACE) {
		gaps->bus_pace = min(gap, gaps->bus_pace);
		if (gaps->ours)
			gaps->pace = min(gap, gaps->pace);
	} else if (survey == SURVEY_PAUSES && gaps->ours) {
		if (!can_start(request, event->number) ||
		    (gaps->count == 2 && gap < gaps->idle / 2 && gap < LONG_REST * gaps->pace)) {
			gaps->pauses += is_long(gaps, gap);
			gaps->pause = max(gap, gaps->pause);
		}
	} else if (gaps->ours && gaps->count > 2 && is_long(gaps, gap) &&
		   can_start(request, event->number)) {
		survey_break(gaps, gap);
	}
}

/* Before the first value that follows a sub-address, where no set means to stop. */
static enum verdict judge_first(const struct gaps *gaps, double gap)
{
	return gap < shortest_end(gaps) || (gaps->pauses >= SEVERAL && gap <= longest_pause(gaps)) ?
	       GAP_INSIDE : GAP_UNCLEAR;
}

/* Could an end of this length as well be the master's longest pause? */
static bool may_be_a_stall(const struct gaps *gaps, double gap)
{
	if (gap >= LONG_REST * gaps->pace || fabs(gap - gaps->idle) < 0.03 * gap)
		return false;

	return (gap <= 1.5 * gaps->pause && gap < 0.9 * gaps->idle) ||
	       (gaps->hasty < SEVERAL && gaps->writes >= MANY);
}

/*
 * The known ends are only a sample. The fewer they are and the more they differ, the
 * further below the shortest an unknown one can lie. @step is their usual distance.
 */
static bool is_unlike_any_end(const struct gaps *gaps, double gap)
{
	double step = 2 * (gaps->idle_sum / gaps->idles - gaps->idle) / gaps->idles;
	double end = min(gaps->breaks[0], gaps->idle);

	return end > MARGIN * gap && end - gap > MARGIN * step;
}

static enum verdict judge_burst(const struct gaps *gaps, double gap, bool could_start)
{
	if (gap >= shortest_end(gaps))
		return could_start && gap > longest_pause(gaps) && !may_be_a_stall(gaps, gap) ?
		       GAP_BETWEEN : GAP_UNCLEAR;
	if (!could_start)
		return GAP_INSIDE;

	/* Most values are no sub-address. If most of these gaps come before one, some are ends. */
	return gap <= longest_pause(gaps) && gaps->idles >= SEVERAL && gaps->pauses >= SEVERAL &&
	       gaps->lookalikes <= gaps->pauses && is_unlike_any_end(gaps, gap) ?
	       GAP_INSIDE : GAP_UNCLEAR;
}

/* Judges the @gap before @byte, where our chip would take that as a value. */
enum verdict gaps_judge(const struct gaps *gaps, const struct capture_request *request,
			bool burst, bool has_value, double gap, uint8_t byte)
{
	/* Times can be missing, or rounded by a spreadsheet. */
	if (!(gaps->pace > 0 && gap >= 0))
		return burst ? GAP_UNCLEAR : GAP_INSIDE;

	if (is_long(gaps, gap))
		return has_value ? judge_burst(gaps, gap, can_start(request, byte)) :
				   judge_first(gaps, gap);

	/* If every byte of ours is followed by a pause, an address takes less than our pace. */
	if (!has_value || gap <= 1.25 * gaps->pause || gap <= 1.25 * gaps->pace)
		return GAP_INSIDE;

	return gap >= 2 * gaps->bus_pace || (gap > 1.35 * gaps->pace && can_start(request, byte)) ?
	       GAP_UNCLEAR : GAP_INSIDE;
}
