"""Speed and memory, as ratios beside a peer. Run `make bench` on an idle machine."""
