"""The review page, and the folder of corrected talks behind it. docs/review.md is its manual."""
