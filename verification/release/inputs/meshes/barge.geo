// A rectangular barge, centred on the origin, with its length along x.

DefineConstant[
  length = 80,
  beam = 24,
  draft = 6,
  panel_size = Sqrt((length * beam + 2 * (length + beam) * draft) / 500)  // the largest panel
];
If (length <= 0 || beam <= 0 || draft <= 0)
  Error("length, beam and draft must be positive");
  Abort;
EndIf

x[] = {1, -1, -1, 1};
y[] = {1, 1, -1, -1};
For i In {0 : 3}
  Point(1 + i) = {x[i] * length / 2, y[i] * beam / 2, -draft};
  Point(5 + i) = {x[i] * length / 2, y[i] * beam / 2, 0};
EndFor
For i In {0 : 3}
  Line(1 + i) = {1 + i, 1 + (i + 1) % 4};  // bilge
  Line(5 + i) = {5 + i, 5 + (i + 1) % 4};  // waterline
  Line(9 + i) = {1 + i, 5 + i};            // corner
EndFor
For i In {0 : 3}
  Curve Loop(1 + i) = {1 + i, 9 + (i + 1) % 4, -(5 + i), -(9 + i)};
  Plane Surface(1 + i) = {1 + i};
EndFor
Curve Loop(5) = {-4, -3, -2, -1};
Plane Surface(5) = {5};

// Panels shrink to a fifth towards the waterline and every edge. Even counts put panel edges in both mirror planes.
Transfinite Curve{1, 3, 5, 7} = 2 * Max(2, Ceil(0.8 * length / panel_size)) + 1 Using Bump 0.2;
Transfinite Curve{2, 4, 6, 8} = 2 * Max(2, Ceil(0.8 * beam / panel_size)) + 1 Using Bump 0.2;
Transfinite Curve{9 : 12} = 2 * Max(2, Ceil(1.1 * draft / panel_size)) + 1 Using Bump 0.2;
Transfinite Surface{:};
Recombine Surface{:};
