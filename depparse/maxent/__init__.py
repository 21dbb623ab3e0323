"""The maximum-entropy dependency model: P(head | dependent) ∝ exp(score), over all candidates."""
