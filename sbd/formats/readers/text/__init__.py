"""Text files: prose, and transcripts with speakers and times among their lines."""
