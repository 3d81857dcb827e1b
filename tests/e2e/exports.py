# SPDX-License-Identifier: GPL-2.0
"""Traffic as sigrok's programs, PicoScope, Total Phase and the sniffers export it.

Each writer follows its program's source or manual. The annotations that PulseView and
DSView lay out come from the real decoder, through sigrok-cli.
"""

import re

from waveform import Bus

DSVIEW_FORMATS = {
    "hex": "{:02X}".format, "decimal": str, "octal": "{:03o}".format, "binary": "{:08b}".format,
    "ASCII": lambda value: chr(value) if 33 <= value <= 126 else f"[{value:02X}]",
}


def on_the_wire(transfer):
    """Each byte with its acknowledge, the address first."""
    return [(transfer.address << 1 | transfer.read, transfer.head.ack),
            *((byte.value, byte.ack) for byte in transfer.data)]


def waveform(transfers):
    bus = Bus()
    for transfer in transfers:
        bus.start()
        for value, ack in on_the_wire(transfer):
            bus.byte(value, ack)
        if transfer.stop is not None:
            bus.stop()
    return bus


def annotations(bus, decoder=""):
    """Each as its first sample, last sample, row and text, in the decoder's order."""
    text = bus.decoded("--protocol-decoder-samplenum", decoder=decoder)
    return [(int(first), int(last), "Bits" if said in ("0", "1") else "Address/data", said)
            for first, last, said in re.findall(r"(\d+)-(\d+) i2c-1: (.*)", text)]


def as_pulseview_sorts(notes):
    """What belongs in second place, it inserts in the first."""
    notes = sorted(notes, key=lambda note: (note[0], -note[1]))
    return notes[1::-1] + notes[2:]


def pulseview(notes, form="{first}-{last} I²C: {row}: {text}", rows=("Address/data",)):
    return "".join(form.format(first=first, last=last, row=row, text=text) + "\n"
                   for wanted in rows
                   for first, last, row, text in as_pulseview_sorts(
                       note for note in notes if note[2] == wanted))


def pulseview_table(notes, quoted=True, order=range(6)):
    rows = [("Sample", "Time", "Decoder", "Ann Row", "Ann Class", "Value")]
    for first, _, row, text in as_pulseview_sorts(notes):
        seconds = first / 4e5
        time = (f"{seconds * 1e6:.3f} μs" if seconds < 1e-3 else
                f"{seconds * 1e3:.3f} ms" if seconds < 1 else
                f"{seconds:.3f} s" if seconds < 60 else f"{seconds // 60:.0f}:{seconds % 60:06.3f}")
        rows.append((str(first), time, "I²C", row, text.split(":")[0], text))
        if text == "Stop":
            rows.append((str(first), rows[-1][1], "24xx EEPROM", "Operations", "Byte write",
                         "Byte write (addr=0F, 1 byte): 11"))
    return "".join(",".join(f'"{row[n]}"' if quoted else row[n].replace(",", "\\,")
                            for n in order) + "\r\n" for row in rows)


def dsview(notes, number="hex", rows=("Address/data",)):
    samples = {}
    for first, _, row, text in notes:
        if row in rows:
            samples.setdefault(first, {})[row] = re.sub(
                "(?<=: )..$", lambda found: DSVIEW_FORMATS[number](int(found[0], 16)), text)
    return "Id,Time[ns]," + ",".join(f"1:I²C: {row.title()}" for row in rows) + "\n" + "".join(
        f"{n},{first * 2500:.2f}," + ",".join(samples[first].get(row, "") for row in rows) + "\n"
        for n, first in enumerate(sorted(samples), 1))


def picoscope(transfers, number="{:02X}", separator=","):
    rows = ["Buffer Number,Packet,Start Time,End Time,Address Bits,Address,Address + R/W,R/W,"
            "Address ACK,Data,Data ACK".split(",")]
    for n, transfer in enumerate(transfers, 1):
        (first, answered), *data = on_the_wire(transfer)
        time = f"{transfer.start:.6f}".replace(".", "," if separator == ";" else ".")
        rows.append(["1", str(n), time, time, "7", number.format(transfer.address),
                     number.format(first), "Read" if transfer.read else "Write",
                     f"{not answered:d}", " ".join(number.format(value) for value, _ in data),
                     " ".join(f"{not ack:d}" for _, ack in data)])
    return "".join(separator.join(row) + "\r\n" for row in rows)


def total_phase(transfers):
    rows = ["# Total Phase Data Center(tm) v6.73", "#",
            "# Level,Index,m:s.ms.us,Dur,Len,Err,S/P,Addr,Record,Data",
            "0,0,0:00.000.000,,,,,,Capture started,[01/01/24 12:00:00]"]
    for n, transfer in enumerate(transfers, 1):
        (_, answered), *data = on_the_wire(transfer)
        ms, us = divmod(round(abs(transfer.start) * 1e6), 1000)
        rows.append(f"0,{n},{ms // 60000}:{ms // 1000 % 60:02}.{ms % 1000:03}.{us:03},280.000 us,"
                    f"{len(data)} B,,{'S' if transfer.stop is None else 'SP'},"
                    f"{transfer.address:02X}{'*' * (not answered)},"
                    f"{'Read' if transfer.read else 'Write'} Transaction,"
                    + " ".join(f"{value:02X}{'*' * (not ack)}" for value, ack in data))
    return "\r\n".join(rows) + "\r\n"


def pigpio(transfers, byte="{:02X}", stop="]\n"):
    return "".join("[" + "".join(byte.format(value) + "-+"[ack]
                                 for value, ack in on_the_wire(transfer))
                   + stop * (transfer.stop is not None) for transfer in transfers)


def bus_pirate(transfers):
    return pigpio(transfers, "0x{:02X}", "]")


def pico(transfers):
    return "".join("s" + "".join(f"{value:02X}{'na'[ack]}" for value, ack in on_the_wire(transfer))
                   + "p\r\n" * (transfer.stop is not None) for transfer in transfers)


def esp32(transfers):
    """The clock's rise before a repeated start shows as a bit."""
    text = ""
    for transfer in transfers:
        text += f"S{transfer.address:07b}{'WR'[transfer.read]}{'-+'[transfer.head.ack]}"
        text += "".join(f"{byte.value:08b}{'-+'[byte.ack]}" for byte in transfer.data)
        text += "1" if transfer.stop is None else "s\n"
    return text


def esp32_log(*batches):
    """It prints its buffer every 5.5 seconds, and its counters before that."""
    counters = "\nSCL up: 1011 SDA up: 110 SDA down: 101 false start: 10\n"
    return "".join((batch and counters + batch) + "\rStart delay    \rEnd delay    "
                   for batch in batches)
