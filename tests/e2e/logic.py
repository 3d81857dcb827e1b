# SPDX-License-Identifier: GPL-2.0
"""Transfers as the lines that Saleae Logic and KingstVIS write."""

import heapq


def character(value):
    """As Saleae's "How does the ASCII radix display characters?" has it."""
    special = {0x09: r"\t", 0x0a: r"\n", 0x0d: r"\r", 0x20: "' '", 0x2c: "COMMA"}
    return special.get(value) or (chr(value) if 0x20 < value < 0x7f else f"'{value}'")


def escaped(value):
    special = {0: r"\0", 0x09: r"\t", 0x0a: r"\n", 0x0d: r"\r"}
    return special.get(value) or (chr(value) if 0x20 <= value < 0x7f else f"\\x{value:02X}")


HEX = "0x{:02X}".format
RADIXES = {
    "hex": HEX,
    "long hex": "0x{:016X}".format,
    "decimal": str,
    "binary": "0b{:08b}".format,
    "binary in groups": lambda value: f"0b  {value >> 4:04b}  {value & 15:04b}",
    "ASCII": character,
    "ASCII and hex": lambda value: f"{character(value)} ({HEX(value)})",
    "escapes": escaped,
    "escapes and hex": lambda value: f"{escaped(value)} ({HEX(value)})",
    "quoted escapes": lambda value: '"' + escaped(value).replace('"', '""') + '"',
}
DISPLAYS = {
    "7 bits": lambda transfer: transfer.address,
    "8 bits": lambda transfer: transfer.head.value,
    "8 bits without the direction": lambda transfer: transfer.address << 1,
}


def word(byte):
    return {True: "ACK", False: "NAK", None: "Missing ACK/NAK"}[byte.ack]


def direction(transfer):
    return "Read" if transfer.read else "Write"


def export(transfers, number=HEX, display=DISPLAYS["7 bits"], numbered=False, ack="ACK/NAK"):
    yield f"Time [s],Packet ID,Address,Data,Read/Write,{ack}"
    for packet, transfer in enumerate(transfers):
        address = number(display(transfer))
        if not transfer.head.ack:
            yield f"{transfer.head.time:.9f},,{address},,{direction(transfer)},NAK"
        for byte in transfer.data:
            yield (f"{byte.time:.9f},{packet * numbered},{address},{number(byte.value)},"
                   f"{direction(transfer)},{word(byte)}")


def logic_1_export(transfers, number=HEX, display=DISPLAYS["8 bits"]):
    return export(transfers, number, display, True)


def kingst_bytes(transfers, number=HEX):
    return export(transfers, number, DISPLAYS["8 bits"], True, "ACK")


def kingst_transfers(transfers, number=HEX):
    """It has no acknowledges, so this leaves out what was refused."""
    yield "Time[s],Packet ID,Address,Read/Write,Data"
    for packet, transfer in enumerate(transfers):
        yield (f"{transfer.start:.7f},{packet},{number(transfer.head.value)},{direction(transfer)},"
               + " ".join(number(byte.value) for byte in transfer.data
                          if byte.ack or transfer.read))


def logic_1_rows(transfers, number=HEX, display=DISPLAYS["8 bits"], name="I2C"):
    for transfer in transfers:
        yield transfer.head.time, (f"{transfer.head.time:.15f},{name},Setup {direction(transfer)} "
                                   f"to [{number(display(transfer))}] + {word(transfer.head)}")
        for byte in transfer.data:
            yield byte.time, f"{byte.time:.15f},{name},{number(byte.value)} + {word(byte)}"


def logic_1_table(transfers, number=HEX, display=DISPLAYS["8 bits"], others=()):
    yield "Time [s], Analyzer Name, Decoded Protocol Result"
    yield from (row for _, row in heapq.merge(logic_1_rows(transfers, number, display), *others))


def logic_2_rows(transfers, number=HEX, name="I2C"):
    def row(kind, time, cells):
        return time, f'"{name}","{kind}",{time:.9f},4e-08,{cells}'

    truth = {True: "true", False: "false", None: ""}
    for transfer in transfers:
        yield row("start", transfer.start, ",,,")
        yield row("address", transfer.head.time,
                  f"{truth[transfer.head.ack]},{number(transfer.address)},{truth[transfer.read]},")
        for byte in transfer.data:
            yield row("data", byte.time, f"{truth[byte.ack]},,,{number(byte.value)}")
        if transfer.stop:
            yield row("stop", transfer.stop, ",,,")


def logic_2_table(transfers, number=HEX, others=()):
    yield 'name,type,start_time,duration,"ack","address","read","data"'
    yield from (row for _, row in heapq.merge(logic_2_rows(transfers, number), *others))


def logic_2_terminal(transfers, number=HEX):
    """Its data has no acknowledges, so this leaves out what was refused."""
    for transfer in transfers:
        data = [number(byte.value) for byte in transfer.data if byte.ack or transfer.read]
        yield (f"{direction(transfer).lower()} to {number(transfer.address)} "
               + word(transfer.head).lower() + " data: " * bool(data)
               + " ".join(data) + " " * bool(data and not transfer.read))
