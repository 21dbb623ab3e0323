"""The encoder: a two-layer BiLSTM whose word states the other models read."""
