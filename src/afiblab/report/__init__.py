"""A study's report: one page that opens offline, its figures as files, and tables for `dvc plots`."""

from afiblab.report.extras import Extras
from afiblab.report.page import write_report

__all__ = ["Extras", "write_report"]
