"""Beam search over blocks: the kernels that fill one container, and `Packer`, which drives them."""
