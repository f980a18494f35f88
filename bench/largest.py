"""Terms at the limits of what is read."""

from harness import heading, new_folder, row, run


def most_rooms() -> None:
    """How far a limit of 1 s is overrun with 40,000 students, 10,000 exams and 5,000 rooms (30 s)."""
    term = new_folder()
    run("generate", "--students", 40_000, "--exams", 10_000, "--rooms", 5_000, "--out", term)
    reading = run("inspect", term).seconds
    heading(f"With a limit of 1 s, and {reading:.1f} s for reading", "command", "seconds", "overrun", "MB")

    def measure(command: str, *words: object) -> None:
        done = run(command, term, *words, "--time-limit", 1, "--threads", 2, "--out", term / command)
        row(command, f"{done.seconds:.1f}", f"{done.seconds - reading - 1:.1f}", round(done.megabytes))

    measure("solve")
    halls = (term / "room-list.csv").read_text().splitlines(keepends=True)
    (term / "room-list.csv").write_text("".join(hall for hall in halls if not hall.startswith("Hall A ")))
    measure("repair", term / "solve")
