# SPDX-License-Identifier: GPL-2.0
"""The mutants of what lets the drivers work with each variant of the counters."""

from mutant import Mutant, kunit

MUTANTS = [
    Mutant("stale-count-confirmed", "ta1318/counter.c", "counter->retries == 1 &&",
           "counter->retries == 9 &&", kunit("variants.ta1318_does_not_confirm*")),
    Mutant("slow-read-hurried", "tb1311.c", "(2 * TB1311_FILM_MS + 2)", "TB1311_FILM_MS",
           kunit("variants.one_right_event*")),
]
