"""RoBERTa (Liu et al. 2019), which reads both sides of a masked word."""
