"""From text to findings. `pipeline` runs the stages, which are the folders: propose, decode, judge, weigh, report."""
