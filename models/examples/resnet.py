"""ResNet-18 in one dimension. studies/resnet/params.yaml trains it."""

from torch import Tensor, nn


def conv(before: int, after: int, kernel: int, stride: int = 1) -> nn.Module:
    return nn.Sequential(
        nn.Conv1d(before, after, kernel, stride, kernel // 2, bias=False), nn.BatchNorm1d(after)
    )


class Block(nn.Module):
    def __init__(self, before: int, after: int, stride: int) -> None:
        super().__init__()
        self.body = nn.Sequential(conv(before, after, 5, stride), nn.ReLU(), conv(after, after, 5))
        self.skip = nn.Identity() if stride == 1 else conv(before, after, 1, stride)

    def forward(self, x: Tensor) -> Tensor:
        return (self.body(x) + self.skip(x)).relu()


def resnet(leads: int = 12, width: int = 32) -> nn.Module:
    layers = [conv(leads, width, 15, 2), nn.ReLU(), nn.MaxPool1d(3, 2, 1), Block(width, width, 1)]
    for size in (width, 2 * width, 4 * width):
        layers += [Block(size, size, 1), Block(size, 2 * size, 2)]
    layers += [Block(8 * width, 8 * width, 1), nn.AdaptiveAvgPool1d(1), nn.Flatten()]
    return nn.Sequential(*layers, nn.Linear(8 * width, 2))
