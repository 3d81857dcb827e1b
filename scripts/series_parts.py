# SPDX-License-Identifier: GPL-2.0
"""The subjects and messages of the patches into which make-series.py splits the code."""

# One for each statement of the drivers' Makefile that lists objects and depends on no option.
CORE = [
    ("add the video formats and a chip's description",
     """Toshiba's analog TV chips have write-only registers, a status that a read consumes, and
     states that can damage a picture tube. Start a core that they share, with the tables by which
     a driver describes its chip, the state of one chip, and the arithmetic that turns the chips'
     coarse frequency counts into the name of a format."""),
    ("turn settings into register values",
     """Read a board's wiring from firmware or from a module parameter. Check a whole set of
     control values against it and make a register image of them, or read an image back into
     values."""),
    ("write the registers in a safe order",
     """Keep what each register last acknowledged, and which of its bits a failed write or a reset
     has left unknown. Write a change in the fewest bytes that never pass through a harmful
     state. Also switch the chips' supplies."""),
    ("poll the chips and gate their settings",
     """The reset flag shows only once and a read restarts the counters, so one monitor does all
     the reading. It debounces what a chip detects, and repairs its registers after a reset, a
     standby or a bus error. Every writer hands in a whole request, so the checks that protect
     the tube are in one place."""),
    ("add the controls, timings and sysfs files",
     """Users get one cluster of controls, so that an ioctl is checked and written as a whole, and
     bridges inherit single copies. Add DV timings and standards, raw register access, and the
     detected format in sysfs. Three more files hold the user's overrides for a set's own
     microcontroller. They are the chip's, so that they can be set before any proxy is loaded."""),
    ("register the sub-device",
     """Complete the core with the sub-device's operations, its links, system sleep and the probe.
     Most of these boards capture nothing, so a chip makes a node of its own until a bridge takes
     it."""),
]

PROXY = [
    ("recover transfers from I2C target events",
     """A finished set's microcontroller runs its remote and its protection, and must still reach
     its chip. Prepare to answer it as an I2C target. Controllers report a STOP late, read ahead,
     or start a read without a request, so recover the reads and writes from any of these
     orders."""),
    ("add a proxy for a set's microcontroller",
     """Answer the microcontroller in the chip's place with the chip's latest status, and turn its
     writes into control changes that pass the same gates as any other."""),
]

# With the files under tests/ that each adds. A header comes with the first file that needs it.
TESTS = [
    ("emu/source.c emu/variant.c", "add models of video sources",
     """No hardware is at hand, so models stand in for it. Start with the signals that can be
     plugged into a chip, and the ways in which a datasheet can be read where it is unclear."""),
    ("emu/chip.c emu/command.c emu/model-ta1316.c", "add a model of the TA1316AN",
     """The chips' models are written from the datasheets, share no definitions with the drivers,
     and record each rule that a driver breaks. Add what they have in common, and the first of
     them."""),
    ("emu/model-*.c", "add models of the other four chips",
     """These also model the sync detectors and the frequency counters, with the errors and the
     read rules that the datasheets give."""),
    ("emu/target.c emu/dialects.c emu/mcu-pins.c emu/mcu-program.c",
     "model a set's microcontroller",
     """The model takes every byte at face value, and may never retry or read. Its bus reports
     events in each of the orders that the kernel's I2C target drivers use."""),
    ("emu/lines.c emu/gpio.c emu/glue.c", "model the lines and parts around a chip",
     """Let the models follow SDA and SCL edge by edge, so that i2c-gpio can drive them. Add a
     board's GPIO lines, an expander and a mux."""),
    ("emu/bus.c emu/debugfs.c emu/main.c emu/mcu.c", "put the models on an emulated I2C bus",
     """Add the adapter and the commands in debugfs. The drivers can now be loaded and used
     without hardware."""),
    ("bridge/*.c", "add a bridge for tests",
     """It captures nothing, but binds chips, inherits their controls and makes their nodes. A
     second module links chips to it through software nodes."""),
    (".kunitconfig kunit.bconf kunit/board.c kunit/model.c kunit/probe.c kunit/decode.c",
     "add KUnit tests of the probe",
     """Each case gets a board with a model and its driver. To run the tests, give kunit.py the
     configuration in drivers/media/i2c/toshiba-tv/tests."""),
    ("kunit/.gitignore kunit/maps/*.tsv kunit/map.c kunit/descriptions.c kunit/status.c",
     "test the status against the register maps",
     """The maps are transcribed from the datasheets, and share nothing with the drivers or the
     models. Answer reads with each code of each field, and check the files in sysfs."""),
    ("kunit/controls.c", "test the controls against the register maps",
     """Each value of a control must reach its field's bits and no others. A control or a field
     that the tables do not name fails the test."""),
    ("kunit/settings.c kunit/implied-values.c kunit/faults.c kunit/error-counts.c",
     "test the writes and their failures",
     """Check the bytes that reach a chip, and that settings outlast resets and bus errors."""),
    ("kunit/safety.c kunit/tube.c", "test that no write harms a tube",
     """Go from every state to every other, also through a reset or a failed write, and let the
     models judge each byte on the way."""),
    ("kunit/bus-masters.c kunit/line-rate.c", "test under real masters and a failing bus",
     """Run the drivers under i2c-gpio, an expander and a mux, with lines held low. A seeded
     random walk checks the tube's line rate through all of it."""),
    ("kunit/detect.c kunit/timebase.c", "test the detection of formats",
     """Plug every source into every chip, and check the format that it reports and when."""),
    ("kunit/sweep.c kunit/variants.c", "test detection in the worst cases",
     """For a TA1318 with one input, sweep the pull, the counters' errors and the phase for the
     slowest change. Also detect formats under each reading of the datasheets."""),
    ("kunit/set-detected.c kunit/inherit.c kunit/streams.c kunit/devicetree.c kunit/power.c",
     "test what bridges call, and power",
     """Cover timings and standards, inherited controls, streams, the device tree, supplies and
     system sleep."""),
    ("kunit/lifetime.c", "test how long a chip's state lasts",
     """An open node, and a bridge that has inherited controls, must keep the state of a chip that
     is unbound. Check that each does, and that the state is freed with them."""),
    ("kunit/wiring.c kunit/queries.c", "test the wiring parameter and the queries",
     """A mistake in the parameter must fail the probe before any write. Also check the status
     that a chip logs, and the timings and standards that it offers."""),
    ("kunit/dialect.c kunit/proxy-target.c kunit/proxy.c kunit/proxy-status.c", "test the proxy",
     """Run it with each order of target events, and check how old the status is that a
     microcontroller reads."""),
    ("kunit/line-drive.c kunit/proxy-stops.c kunit/standby.c", "test stops and standby",
     """Stopping something must always pass, and a chip must come back from its set's standby with
     its settings. Only the set may start a line drive that it has stopped."""),
    ("kunit/random-requests.c kunit/random-walk.c", "test the gates at random",
     """No writer may get an undeclared line frequency to a chip. A seeded random walk mixes every
     writer with faults."""),
    ("kunit/compare*.c", "compare a set with and without the proxy",
     """Run each kind of microcontroller twice, wired straight to a model and through the proxy.
     The registers, their order and its decisions must be the same."""),
]
