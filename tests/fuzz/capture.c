// SPDX-License-Identifier: GPL-2.0
/*
 * Seeded mutation of captures through their readers, to be built with
 * sanitizers: fuzz-capture RUNS SEED
 *
 * Whatever is accepted must give sound transfers, and the same ones as UTF-16.
 */

#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

#include "capture/capture.h"

#define MAX_SIZE	2048

static const char * const samples[] = {
	"1-2 i2c-1: Start\n2-3 i2c-1: 1\n3-4 i2c-1: Address write: D8\n4-5 i2c-1: ACK\n"
	"5-6 i2c-1: Data write: 82\n6-7 i2c-1: Data write: 11\n7-8 i2c-1: Data write: 22\n"
	"8-9 i2c-1: NACK\n9-9 i2c-1: Stop\n",
	"name,type,\"ack\",\"address\",\"read\",\"data\"\nI2C,start,,,,\n"
	"I2C,address,true,0x6C,false,\nI2C,data,true,,,0x01\nI2C,data,true,,,0x44\nI2C,stop,,,,\n",
	"name,type,start_time,ack,address,read,data\nA,start,0.1,,,,\nA,address,0.2,true,0x6C,false,\n"
	"B,data,0.2,,,,\\r\nA,data,0.3,true,,,0x01\nA,data,0.4,true,,,D\nA,stop,0.5,,,,\n",
	"Title\nPacket ID;Address;Data;Read/Write;ACK/NAK\n0;216;0;Write;ACK\n0;216;64;Write;ACK\n",
	"# S/P,Addr,Record,Data\nSP,6C,Write Transaction,80 01 02 03*\n",
	"Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n0.1,0,l,'128',Write,ACK\n"
	"0.2,0,l,\",Write,ACK\n0.9,0,l,\\x81,Write,ACK\n1.0,0,l,7,Write,ACK\n12e-1,,P,,Read,NAK\n"
	"1.6,0,l,COMMA,Read,Missing ACK/NAK\n",
	"Time [s], Analyzer Name, Decoded Protocol Result\n0.1,A,Setup Write to [216] + ACK\n"
	"0.2,B,Setup Read to [0xA1] + ACK\n0.3,A,0b  0000  0001 + ACK\n0.4,A,D (0x44) + NAK\n",
	"Time[s],Packet ID,Address,Read/Write,Data\n0.1,0,0xD8,Write,0x01 0x44\n0.2,1,0xD9,Read,\n",
	"5-9 I\u00b2C: Address/data: Address write: 6C\n2-2 I\u00b2C: Address/data: Start\n"
	"9-12 I\u00b2C: Address/data: Data write: 01\n12-15 24xx EEPROM: Fields: Data\n",
	"0\nWrite\nAddress write: 6C\nData write: 01\nData write: 44\nAddress read: 6C\n",
	"Sample,Decoder,Ann Class,Value\n1,I2C,A,Address write: 6C\n2,I2C,D,Data write: 01\n"
	"2,ROM,B,a\\, b\n\"3\",\"I2C\",\"D\",\"Data write: 44\"\n4,I2C,P,Stop\n",
	"Id,Time[ns],1:I2C: Address/Data\n1,1.00,Start\n2,2.00,Address write: 216\n3,3.00,ACK\n"
	"4,4.00,Data write: 1\n5,5.00,ACK\n6,6.00,Data write: 68\n7,7.00,ACK\n8,8.00,Stop\n",
	"Address Bits,Address,Address + R/W,R/W,Address ACK,Data,Data ACK\n"
	"7,6C,D8,Write,0,81 44 02,0 0 1\n7,50,A1,Read,1,,\n",
	"# m:s.ms.us,Len,Err,S/P,Addr,Record,Data\n0:01.002.003,2 B,,S,6C,Write Transaction,01 44\n"
	"0:01.003.000,1 B,,SP,6C,Read Transaction,40*\n0:02.000.000,,,,,Capture stopped,[]\n",
	"[D8+01+44+[D9+40-]\n[A0-]\n",
	"I2C>(2)\n[0xD8+0x01+0x44+][0xA0-]\n[ [0xD8]+ [0x02]+ [0x11]-]\nI2C>\n",
	"write to 0x6C ack data: 0x01 0x44 \rread to 0x6C ack data: 0x40\nwrite to 0x50 nak\n",
	"i2c sniffer\r\nsD8a01a44asD9a40np\r\n0000012345 sA0np\r\nsp\r\n",
	"\nSCL up: 9 SDA up: 3\nS1101100W+00000001+0100\rStart delay \rEnd delay\n"
	"0100+1S1101100R+01000000-s\n",
	"Address,Data\n00h,$40\n0x03 = 7F # phase\n",
	"Time [s],Channel 0,Channel 1\n0.000000000,1,1\n",
	"PK\3\4 and the rest of a header: version of a session\n",
	"$date today $end\n$timescale 1 us $end\n$var wire 1 ! SCL $end\n#0 1!\n",
};

/* The last ones hold the signals' samples, and must be refused. */
#define NUM_RAW		3

static const char * const tokens[] = {
	"\n", "\r\n", "\r", ",", ";", "\t", "\"", " ", ":", "-", "#", "*", "0x", "0b", "h", "$",
	"(0x", "8", "FF ", "99999999999999999999", "\xff\xfe", "\xef\xbb\xbf", "I\xc2\xb2", "\x1a",
	"i2c-1: Data write: 80\n", "i2c-1: Address write: 6D\n", "Data,", "Address,",
	"'", "\\", "[", "]", " + ", "e", ".", "s", "S", "p", "a",
};

#include "mutate.h"

struct digest {
	unsigned long sum;
	unsigned long transfers;
	bool unsound;
};

static bool take(void *context, const struct transfer *transfer)
{
	struct digest *digest = context;

	digest->transfers++;
	digest->unsound |= transfer->address > 0x7f || transfer->count > MAX_SIZE ||
			   (transfer->unanswered && (transfer->count || !transfer->refused));
	digest->sum = digest->sum * 31 + (transfer->address << 3 | transfer->read << 2 |
					  transfer->refused << 1 | transfer->cut_off);
	for (size_t i = 0; i < transfer->count; i++)
		digest->sum = digest->sum * 31 + transfer->bytes[i];

	return transfer->count;
}

static bool parse(const char *data, size_t size, struct digest *digest)
{
	struct capture_request request = {
		.path = "fuzz", .type = chip_type_find("ta1318"), .take = take, .context = digest,
	};
	int fd = memfd_create("capture", 0);
	struct capture_reading reading;
	bool accepted;

	if (pwrite(fd, data, size, 0) != (ssize_t)size)
		abort();

	*digest = (struct digest){};
	accepted = !capture_read(&request, fd, &reading);
	digest->unsound |= reading.used + reading.ignored != digest->transfers;
	close(fd);

	return accepted;
}

static bool is_sound(const char *data, size_t size, const struct digest *digest)
{
	char wide[2 * MAX_SIZE + 2] = "\xff\xfe";
	struct digest again;

	for (size_t i = 0; i < size; i++) {
		if (data[i] & 0x80 || !data[i])
			return !digest->unsound;
		wide[2 + 2 * i] = data[i];
	}

	return !digest->unsound && parse(wide, 2 + 2 * size, &again) && again.sum == digest->sum;
}

int main(int argc, char **argv)
{
	long runs, accepted = 0;

	if (argc != 3)
		return fail(STATUS_USAGE, "usage: fuzz-capture RUNS SEED");

	runs = atol(argv[1]);
	srandom(atoi(argv[2]));

	/* The refusals. Sanitizers write to the descriptor, and are still seen. */
	stderr = fopen("/dev/null", "w");

	for (size_t i = 0; i < ARRAY_SIZE(samples); i++) {
		struct digest digest;
		bool read = parse(samples[i], strlen(samples[i]), &digest) && digest.transfers;

		if (read != (i < ARRAY_SIZE(samples) - NUM_RAW)) {
			say("sample %zu is %s without damage", i, read ? "read" : "refused");
			return STATUS_FAILED;
		}
	}

	for (long run = 0; run < runs; run++) {
		const char *sample = samples[run % ARRAY_SIZE(samples)];
		size_t size = strlen(sample);
		char data[MAX_SIZE + 1];
		struct digest digest;

		memcpy(data, sample, size);
		for (int n = 1 + random() % 4; n; n--)
			size = mutate(data, size);

		if (!parse(data, size, &digest))
			continue;

		accepted++;
		if (!is_sound(data, size, &digest)) {
			say("run %ld accepted this wrongly:\n%.*s", run, (int)size, data);
			return STATUS_FAILED;
		}
	}

	say("%ld of %ld mutated captures were accepted, all of them soundly", accepted, runs);

	return accepted && accepted < runs ? STATUS_OK : STATUS_FAILED;
}
