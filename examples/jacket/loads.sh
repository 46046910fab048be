#!/usr/bin/env bash
# Base shear and overturning moment of a jacket in its design wave, end-on and on the diagonal.
set -euo pipefail
members="$(dirname "$0")/members.toml"

for heading in 0 45; do
    echo "Heading $heading°"
    havelock pile --members "$members" --cd 1.05 --cm 1.2 --heading "$heading" \
        --height 16 --period 12.5 --depth 40 --current 0.8 --plot "jacket-$heading.svg"
    echo
done
