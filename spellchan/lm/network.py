"""A feed-forward network that scores a token by its neighbours (Bengio et al. 2003)."""

import numpy as np

from spellchan.arrays import Floats, Ints, product, record


@record
class Embeddings:
    """One vector a token, in a byte for each number."""

    codes: Ints  # [tokens, width]
    scales: Floats  # [tokens, 1]

    @classmethod
    def of(cls, vectors: Floats) -> "Embeddings":
        scales = np.abs(vectors).max(axis=1, keepdims=True) / 127 + np.float32(1e-12)
        return cls(np.round(vectors / scales).astype(np.int8), scales)

    def __getitem__(self, tokens: Ints | slice) -> Floats:
        vectors: Floats = self.codes[tokens].astype(np.float32) * self.scales[tokens]
        return vectors


@record
class Network:
    """The context's embeddings, side by side, pass one hidden layer to a vector that is matched with each token's."""

    inputs: Embeddings
    hidden_weights: Floats
    hidden_biases: Floats
    projection: Floats
    outputs: Embeddings
    output_biases: Floats

    @property
    def size(self) -> int:
        """How many tokens it can score."""
        return len(self.output_biases)

    @property
    def places(self) -> int:
        """How many tokens of context it takes."""
        return len(self.hidden_weights) // int(self.inputs.codes.shape[1])

    def expect(self, contexts: Ints) -> Floats:
        """[contexts, width]: what each context calls for."""
        joined = self.inputs[contexts].reshape(len(contexts), len(self.hidden_weights))
        return product(np.maximum(product(joined, self.hidden_weights) + self.hidden_biases, 0), self.projection)

    def logits(self, expectations: Floats, tokens: Ints) -> Floats:
        """log P(token | context) for each row, but for a constant of that context."""
        logits: Floats = np.einsum("ij,ij->i", expectations, self.outputs[tokens]) + self.output_biases[tokens]
        return logits
