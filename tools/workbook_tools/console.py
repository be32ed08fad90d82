"""Progress and errors, as the user sees them."""

import sys
from collections.abc import Callable


class Problem(Exception):
    """Something the user can mend. The message gives the cause, then the cure."""


def say(message: str) -> None:
    print(message, flush=True)


def exit_status(action: Callable[[], int]) -> int:
    """Runs a command, turning what can go wrong on a user's machine into one plain message."""
    try:
        return action()
    except (Problem, OSError) as problem:
        print(f"workbook: {problem}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("\nworkbook: stopped.", file=sys.stderr)
        return 130
