"""Networks as users write them."""

import torch
from torch import nn


class Net(nn.Module):
    def __init__(self, input_shape, outputs=2, middle="ReLU", last="Identity"):
        super().__init__()
        self.stem = nn.Sequential(nn.Conv1d(input_shape[0], 4, 5), nn.BatchNorm1d(4))
        self.middle = (globals().get(middle) or getattr(nn, middle))()
        self.head, self.last = nn.Linear(4, outputs), getattr(nn, last)()

    def forward(self, x):
        return self.last(self.head(self.middle(self.stem(x)).mean(2)))


class Spectrum(nn.Module):
    def forward(self, x):
        return torch.fft.rfft(x).abs()


class Branching(nn.Module):
    def forward(self, x):
        return x + 5 if len(x) == 1 else x
