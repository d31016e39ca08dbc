"""Every run of the races as a dot on a logarithmic axis of time, in SVG."""

import math
from html import escape

from tests.benchmarks.figures import own_times, peer_times

WIDTH, LEFT, RIGHT, TOP, ROW = 760, 250, 30, 62, 34
OURS, THEIRS = "#0072b2", "#d55e00"  # distinct under the common kinds of colour blindness


def chart(races):
    """`races` has the records of each kind of problem."""
    times = {kind: (own_times(records), peer_times(records)) for kind, records in races.items()}
    powers = [math.log10(t.number) for sides in times.values() for side in sides for t in side]
    first, last = math.floor(min(powers)), math.ceil(max(powers))
    bottom = TOP + ROW * len(times)

    def x_of(seconds):
        return LEFT + (WIDTH - LEFT - RIGHT) * (math.log10(seconds) - first) / (last - first)

    shapes = [f'<rect width="{WIDTH}" height="{bottom + 50}" fill="white"/>', *_legend()]
    for row in range(0, len(times), 2):
        shapes.append(
            f'<rect y="{TOP + ROW * row}" width="{WIDTH}" height="{ROW}" fill="#f3f4f6"/>'
        )
    for seconds in (10**power for power in range(first, last + 1)):
        shapes.append(f'<path d="M{x_of(seconds):.1f} {TOP}V{bottom}" stroke="#d0d3d8"/>')
        shapes.append(_text(x_of(seconds), bottom + 17, f"{seconds:g}", "middle"))
    for row, (kind, (ours, theirs)) in enumerate(times.items()):
        y = TOP + ROW * (row + 0.5)
        shapes.append(_text(10, y + 4, kind))
        shapes += [_mark(x_of(time.number), y - 6, OURS, time.is_floor) for time in ours]
        shapes += [_mark(x_of(time.number), y + 6, THEIRS, time.is_floor) for time in theirs]
    axis = "Seconds to a proof (each line is ten times the one before)"
    shapes.append(_text((LEFT + WIDTH - RIGHT) / 2, bottom + 38, axis, "middle"))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {bottom + 50}" '
        f'width="{WIDTH}" font-family="sans-serif" font-size="13">\n'
        + "\n".join(shapes)
        + "\n</svg>\n"
    )


def _legend():
    yield _text(10, 22, "Each mark is one problem. Further left is faster.")
    for x, colour, was_stopped, words in (
        (16, OURS, False, "trgam"),
        (96, THEIRS, False, "The fastest general solver"),
        (300, THEIRS, True, "Stopped there without a proof"),
    ):
        yield _mark(x, 41, colour, was_stopped)
        yield _text(x + 12, 45, words)


def _mark(x, y, colour, was_stopped):
    if was_stopped:
        return f'<path d="M{x - 3:.1f} {y - 4}l8 4l-8 4z" fill="none" stroke="{colour}"/>'
    return f'<circle cx="{x:.1f}" cy="{y}" r="4" fill="{colour}" opacity="0.55"/>'


def _text(x, y, words, anchor="start"):
    return f'<text x="{x:.1f}" y="{y}" text-anchor="{anchor}" fill="#222">{escape(words)}</text>'
