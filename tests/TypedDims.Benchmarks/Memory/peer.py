"""Times Python's forms of the benchmark's cases. It answers each line of JSON from PythonPeer.cs with another."""
import ast
import json
import math
import signal as alarms
import sys
import time as clock
import timeit
import warnings

import bottleneck as bn
import numpy as np
import pandas as pd
import xarray as xr
from scipy import fft, integrate, interpolate, ndimage, signal, stats

from inputs import DoesNotApply, Inputs

MODULES = dict(bn=bn, np=np, pd=pd, xr=xr, fft=fft, integrate=integrate, interpolate=interpolate, ndimage=ndimage,
               signal=signal, stats=stats)

# As in Timing.cs, in seconds.
FEWEST_CALLS, SHORTEST_RUN, LONGEST_RUN = 4, 0.15, 0.3

# A trial that is this short is repeated, since a first call may be mostly imports and caches.
SHORT_TRIAL = 0.05

# A form whose trial is within this factor of the best may yet win, and gets a whole run.
CLOSE = 1.2

# A form is given up once its trial has taken this many times the best one's, and this many seconds.
HOPELESS, PATIENCE = 2, 0.1

# Wide enough for sums in float32, but not for one that has lost its digits.
TOLERANCE = 1e-3

DIGEST_BLOCK = 1 << 16


class GivenUp(BaseException):
    pass


def give_up(*_):
    raise GivenUp


class Form:
    """One expression. In it, `x[$i]` indexes the time axis."""

    def __init__(self, text, inputs):
        self.text = text
        self.source = text.replace("$", ":, " * inputs.k)
        names = {node.id for node in ast.walk(ast.parse(self.source)) if isinstance(node, ast.Name)}
        self.names = MODULES | {name: getattr(inputs, name) for name in names & set(dir(inputs))}
        # timeit would turn the collector off, and a plain program leaves it on.
        self.timer = timeit.Timer(self.source, "import gc; gc.enable()", globals=self.names)
        self.result = None
        self.trial = math.inf

    def try_out(self, limit=0):
        try:
            alarms.setitimer(alarms.ITIMER_REAL, limit)
            start = clock.perf_counter()
            self.result = eval(self.source, self.names)
            self.trial = clock.perf_counter() - start
            alarms.setitimer(alarms.ITIMER_REAL, 0)
        except GivenUp:
            return
        if self.trial < SHORT_TRIAL:
            self.trial = self.run(shortest=SHORT_TRIAL / 5, longest=0)

    def run(self, shortest=SHORTEST_RUN, longest=LONGEST_RUN):
        calls = seconds = 0
        while calls == 0 or seconds < (longest if calls < FEWEST_CALLS and longest else shortest):
            batch = 1 + calls // 8
            seconds += self.timer.timeit(batch)
            calls += batch
        return seconds / calls


def digest(result):
    """The number of present values and the sum of their magnitudes. Digest.cs computes ours."""
    if isinstance(result, (dict, xr.Dataset)):
        result = list(result.values())
    if isinstance(result, (list, tuple)):
        return np.sum([digest(part) for part in result], axis=0)
    values = np.asarray(result).ravel("K")
    if values.dtype.kind == "M":
        values = (values - np.datetime64("2020-01-01")) / np.timedelta64(1, "s")
    count = total = 0
    for start in range(0, values.size, DIGEST_BLOCK):
        block = values[start : start + DIGEST_BLOCK]
        block = np.abs(block if block.dtype.kind == "c" else block.astype(float))
        count += block.size - np.count_nonzero(np.isnan(block))
        total += bn.nansum(block)
    return np.array([count, total], float)


def difference(form, expected):
    count, total = digest(form.result)
    # Rounding may move a value across a threshold.
    flags = 1 if getattr(form.result, "dtype", None) == bool else 0
    if count == expected["count"] and math.isclose(total, expected["sum"], rel_tol=TOLERANCE, abs_tol=flags):
        return None
    return f"{form.text} gives {count:.0f} values with the sum {total:.7g}"


def applicable(texts, inputs):
    for text in texts:
        try:
            yield Form(text, inputs)
        except DoesNotApply:
            pass


def check(forms, expected):
    differences = []
    for form in forms:
        try:
            form.result = eval(form.source, form.names)
            differences.append(difference(form, expected))
        except Exception as error:
            differences.append(f"{form.text} raises {error!r}")
    return {"form": forms[0].text, "differences": [each for each in differences if each]}


def fastest(forms, expected):
    """The fastest form that gives our result. The winner of the trials so far is checked before it sets the pace."""
    differences, best = [], math.inf
    for form in forms:
        form.try_out(limit=0 if best == math.inf else max(HOPELESS * best, PATIENCE))
        if expected and form.trial < CLOSE * best and (problem := difference(form, expected)):
            differences.append(problem)
            form.trial = math.inf
        form.result = None
        best = min(best, form.trial)

    # A call that is longer than two runs gains nothing from a warm-up.
    runs = [(form.trial if form.trial > 2 * LONGEST_RUN else form.run(), form.text)
            for form in forms if form.trial < CLOSE * best]
    seconds, winner = min(runs, default=(0, None))
    return {"form": winner, "milliseconds": 1000 * seconds, "differences": differences}


def serve():
    warnings.simplefilter("ignore")
    alarms.signal(alarms.SIGALRM, give_up)
    xr.set_options(use_bottleneck=True)
    inputs = None
    for line in sys.stdin:
        request = json.loads(line)
        if "folder" in request:
            inputs, answer = Inputs(**request), {}
        else:
            forms = list(applicable(request["forms"], inputs))
            answer = (check if request["check"] else fastest)(forms, request["expected"])
        print(json.dumps(answer), flush=True)


serve()
