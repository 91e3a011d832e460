"""The HTML report, plots and notebook pictures."""
