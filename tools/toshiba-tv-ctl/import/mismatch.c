// SPDX-License-Identifier: GPL-2.0
/*
 * Is the traffic for another chip? Toshiba gave 0x44 to most of its video
 * processors. A sign must be the rule in the capture, and not a glitch.
 */

#include "import.h"

#define FEW_BYTES	8	/* a capture with less data is too short to judge */
#define RARE		32	/* one stray in each pass over the registers is not yet rare */
#define RUN		4	/* noise does not hit so many transfers in a row */
#define SMALLEST_MAP	0x15	/* the registers of a TB1231, without its test register */

/* Bits that have no control, but that the datasheet does not reserve for the factory. */
static const struct {
	const char *part;
	struct ttv_bits bits;
} harmless[] = {
	{ "TA1316AN", { 0x00, 0x08 } },		/* DAC1 */
	{ "TB1231CN", { 0x14, 0xc0 } },		/* an unused bit, and H-STP */
};

/* One @strong sign is enough for a refusal, and so are two weak ones. */
__attribute__((LIKE_PRINTF(3, 4)))
static void note(struct mismatch *found, bool strong, const char *fmt, ...)
{
	char line[MESSAGE_SIZE];
	va_list args;

	va_start(args, fmt);
	vsnprintf(line, sizeof(line), fmt, args);
	va_end(args);
	found->refused |= strong || *found->signs;
	append(found->signs, sizeof(found->signs), "  %s\n", line);
}

static bool is_common(const struct tally *tally, const struct sign *sign)
{
	return sign->longest_run >= RUN || sign->count * 2 > tally->writes ||
	       (sign->count > 1 && sign->count * RARE >= tally->writes);
}

static void judge_bits(const struct tally *tally, struct mismatch *found)
{
	for (int reg = 0; reg < tally->chip->num_regs; reg++) {
		uint8_t bits = tally->test_bits[reg];

		/* A set can pass through a test mode, but does not remain in one. */
		if (tally->test_times[reg] * 4 <= tally->times[reg] ||
		    (!tally->testing[reg] && tally->test_times[reg] < 3))
			continue;

		for (size_t i = 0; i < ARRAY_SIZE(harmless); i++)
			if (!strcmp(harmless[i].part, tally->chip->name) &&
			    harmless[i].bits.reg == reg)
				bits &= ~harmless[i].bits.mask;
		note(found, bits,
		     "%lu of %lu writes to register %02Xh set test or fixed bits (%02Xh)",
		     tally->test_times[reg], tally->times[reg], reg, tally->test_bits[reg]);
	}
}

void tally_judge(const struct tally *tally, struct mismatch *found)
{
	const struct ttv_chip *chip = tally->chip;
	int count = __builtin_popcount(tally->last.written);

	if (tally->bytes < FEW_BYTES)
		return;

	if (is_common(tally, &tally->straying))
		note(found, true, "%lu of %lu writes reach sub-addresses above its last, %02Xh",
		     tally->straying.count, tally->writes, chip->num_regs - 1);
	if (is_common(tally, &tally->dangling))
		note(found, true, "%lu of %lu writes are not in a %s's transfer format: %s",
		     tally->dangling.count, tally->writes, chip->name,
		     "several values follow a sub-address without bit 7");
	judge_bits(tally, found);
	if (tally->long_reads >= 2 && tally->long_reads * 2 > tally->reads)
		note(found, tally->telling_reads * 2 > tally->reads,
		     "%lu of %lu reads are longer than its %d-byte status", tally->long_reads,
		     tally->reads, chip->read_len);

	/* A set that writes every register again and again shows where its chip's map ends. */
	if (count >= SMALLEST_MAP && count + RUN <= chip->num_regs &&
	    tally->last.written == BIT(count) - 1)
		note(found, tally->times[count - 1] > 1 && !tally->bursts,
		     "the set writes all of 00h to %02Xh, and never %02Xh to %02Xh", count - 1,
		     count, chip->num_regs - 1);
}
