#!/usr/bin/env bash
# A caisson breakwater on a rubble mound: the swell that reaches it, the shelter behind it, and its stability in a storm.
set -euo pipefail

echo "Everyday swell, and what is left of it 150 m behind the breakwater"
havelock shoal --height 2 --period 11.4 --angle 30 --depth 10.1 --slope 0.01 --breakwater-angle 75 --at 100,150

echo
echo "The highest wave of the design storm"
havelock wall --method goda --height 8.05 --significant-height 5.8 --period 11.4 --angle 15 --depth 10.1 --slope 0.01 \
    --berm-depth 5.6 --base-depth 7.1 --berm-width 8 --freeboard 3.4 --width 18 --mass 410000 --plot caisson.svg
