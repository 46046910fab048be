// A tension-leg platform: four round columns on a square ring of box pontoons, all with one flat bottom. The default
// dimensions are those of the ISSC benchmark platform. The tendons are not part of the hull: give them as stiffness.

DefineConstant[
  draft = 35,
  spacing = 86.25,  // between the columns' axes
  column_diameter = 16.88,
  pontoon_width = 7.5,
  pontoon_height = 10.5,
  panel_size = column_diameter / 6  // the largest panel
];
If (pontoon_width <= 0 || pontoon_width > 0.68 * column_diameter || spacing <= column_diameter)
  Error("0 < pontoon_width <= 0.68 column_diameter, and column_diameter < spacing, must hold");
  Abort;
EndIf
If (pontoon_height <= 0 || draft <= pontoon_height)
  Error("0 < pontoon_height < draft must hold");
  Abort;
EndIf

// One quarter is a column and the pontoon that leaves it along -x. Seen from the column's axis, the corners of the two
// pontoons that meet it divide it into five arcs; the wide outer one is halved.
radius = column_diameter / 2;
half = Asin(pontoon_width / column_diameter);
arc_start[] = {Pi - half, Pi + half, 1.5 * Pi - half, 1.5 * Pi + half, 2.25 * Pi, 3 * Pi - half};
level[] = {-draft, pontoon_height - draft, 0};
across = Max(3, Ceil(3.2 * half * radius / panel_size));

// Points and curves are numbered 100 * quarter + 10 * level + arc. Points 5 are on the axis. Curves 0 to 4 are arcs,
// and 5 to 9 rise to each level from the one below, or at the bottom from the axis.
For quarter In {1 : 4}
  turn = quarter * Pi / 2;
  x = spacing / Sqrt(2) * Cos(Pi / 4 + turn);
  y = spacing / Sqrt(2) * Sin(Pi / 4 + turn);
  For k In {0 : 2}
    n = 100 * quarter + 10 * k;
    Point(n + 5) = {x, y, level[k]};
    For arc In {0 : 4}
      Point(n + arc) = {x + radius * Cos(arc_start[arc] + turn), y + radius * Sin(arc_start[arc] + turn), level[k]};
    EndFor
    For arc In {0 : 4}
      Circle(n + arc) = {n + arc, n + 5, n + (arc + 1) % 5};
      If (arc == 0 || arc == 2)
        Transfinite Curve{n + arc} = across + 1 Using Bump 0.4;
      Else
        Transfinite Curve{n + arc} = Ceil(1.6 * (arc_start[arc + 1] - arc_start[arc]) * radius / panel_size - 1e-9) + 1;
      EndIf
      If (k == 0)
        rings = Max(3, Ceil(1.4 * radius / panel_size));
        Line(n + 5 + arc) = {n + 5, n + arc};
        Transfinite Curve{n + 5 + arc} = rings + 1 Using Progression 0.25^(1 / rings);
      Else
        Line(n + 5 + arc) = {n - 10 + arc, n + arc};
        Transfinite Curve{n + 5 + arc} = Max(4, Ceil(1.6 * (level[k] - level[k - 1]) / panel_size)) + 1 Using Bump 0.2;
      EndIf
    EndFor
  EndFor
EndFor

Macro Patch
  patch = news;
  Curve Loop(patch) = {edges[]};
  Surface(patch) = {patch};
  Transfinite Surface{patch};
Return

For quarter In {1 : 4}
  n = 100 * quarter;
  For arc In {0 : 4}
    next = (arc + 1) % 5;
    patch = news;
    Curve Loop(patch) = {n + 5 + next, -(n + arc), -(n + 5 + arc)};
    Plane Surface(patch) = {patch};
    Transfinite Surface{patch} = {n + 5, n + next, n + arc};
    // The pontoons cover the lower wall of arcs 0 and 2.
    For k In {(arc == 0 || arc == 2) ? 2 : 1 : 2}
      edges[] = {n + 10 * k - 10 + arc, n + 10 * k + 5 + next, -(n + 10 * k + arc), -(n + 10 * k + 5 + arc)};
      Call Patch;
    EndFor
  EndFor

  // The pontoon runs from arc 0 of this column to arc 2 of the next.
  m = 100 * (quarter % 4 + 1);
  Line(n + 30) = {n, m + 3};
  Line(n + 31) = {n + 1, m + 2};
  Line(n + 32) = {n + 10, m + 13};
  Line(n + 33) = {n + 11, m + 12};
  Transfinite Curve{n + 30 : n + 33} = 2 * Max(2, Ceil(0.6 * (spacing - column_diameter) / panel_size)) + 1 Using Bump 0.6;
  edges[] = {n, n + 31, m + 2, -(n + 30)};
  Call Patch;
  edges[] = {n + 32, -(m + 12), -(n + 33), -(n + 10)};
  Call Patch;
  edges[] = {n + 30, m + 18, -(n + 32), -(n + 15)};
  Call Patch;
  edges[] = {n + 16, n + 33, -(m + 17), -(n + 31)};
  Call Patch;
EndFor
Recombine Surface{:};
