"""The names of fits' folders: `3` and `final`, and for further seeds `3-seed1` and `final-seed1`."""

# In the final fit's judged folder: the answers for the set-aside subjects, the challenger's and the rival's.
PROMOTION_FILES = ("promotion.parquet", "promotion_against.parquet")


def fit_name(part: str, repeat: int) -> str:
    return f"{part}-seed{repeat}" if repeat else part


def part_and_repeat(name: str) -> tuple[str, int]:
    part, _, repeat = name.partition("-seed")
    return part, int(repeat or 0)
