"""The names of the trees' columns. A model stores those that it was fitted on."""

# Log odds of a sentence end, or like them. A logistic regression weighs these before the trees do.
STOP = "stop_logit"  # of the leading network: the encoder's, or without one the convolutional
CONVOLUTION = "convolution_logit"
LINEAR = "linear_logit"
PAUSE_ODDS = "pause_log_odds"
EDGES = ("edge", "edge_log_odds", "edge_at_comma", "edge_slowness", "log_pause")
TRIGRAM = "trigram_gain"
OPEN_PARSE_SCORES = ("headless_logit", "uncrossed", "inside_bunsetsu")

TEXT = (
    *("comma_logit", "question_logit", "clause", "absolute_clause"),
    *("part_of_speech", "next_part_of_speech", "polite", "gap_flags"),
    *("stop_just_before", "stop_just_after", "stop_soon_after"),
    *("words_since_stop", "words_until_stop", "words_into_talk"),
    *("recent_politeness", "recent_sentence_length"),
)
# These depend on how a corpus was cut into segments, so they suit a model for that corpus only.
TIMING = ("pause", "pause_for_speaker", "pace", "next_pace")
OPEN_PARSE = (
    *("expected_dependents", "previous_headless_logit"),
    *("next_headless_logit", "next_expected_dependents"),
)
PARSE = (
    *("arc_probability", "arc_distance", "arc_dependents", "arc_dependents_total"),
    *("arc_dependents_best", "arc_crossing", "arc_crossing_total"),
)

WITHOUT_PARSE = frozenset({STOP, CONVOLUTION, LINEAR, PAUSE_ODDS, *EDGES, *TEXT, *TIMING})
WITH_PARSE = WITHOUT_PARSE | {TRIGRAM, *OPEN_PARSE_SCORES, *OPEN_PARSE, *PARSE}


def of_version_1(timed: bool) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The columns of its first and second forests."""
    context = (*TEXT, *TIMING) if timed else TEXT
    second = (STOP, LINEAR, TRIGRAM, *OPEN_PARSE_SCORES, *context, *OPEN_PARSE, *PARSE)
    return (STOP, LINEAR, *context), second
