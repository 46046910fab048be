// The OC3-Hywind spar, the floating wind platform of the Offshore Code Comparison Collaboration.
// It displaces 8,029 m3.

DefineConstant[
  draft = 120,
  upper_diameter = 6.5,
  lower_diameter = 9.4,
  taper_top = 4,      // below the waterline
  taper_bottom = 12,
  panel_size = Pi * lower_diameter / 32  // the width of a panel
];
If (upper_diameter <= 0 || lower_diameter <= 0 || taper_top <= 0 || taper_bottom <= taper_top || draft <= taper_bottom)
  Error("the diameters must be positive, and 0 < taper_top < taper_bottom < draft");
  Abort;
EndIf

// The polygons are widened to the area of their circles, so that the displacement is exact.
per_quarter = Max(3, Ceil(Pi / 4 * lower_diameter / panel_size - 1e-9));
DefineConstant[mesh_refinement = 1];  // Havelock multiplies the layers by this
angle = Pi / 2 / Round(mesh_refinement * per_quarter);
widening = Sqrt(angle / Sin(angle));
Point(1) = {widening * upper_diameter / 2, 0, 0};
Point(2) = {widening * upper_diameter / 2, 0, -taper_top};
Point(3) = {widening * lower_diameter / 2, 0, -taper_bottom};
Point(4) = {widening * lower_diameter / 2, 0, -draft};
Point(5) = {0, 0, -draft};
For piece In {1 : 4}
  Line(piece) = {piece, piece + 1};
EndFor

// Panels shrink towards the waterline and the keel, and are long in between, where the flow changes slowly.
rows = Max(2, Ceil(1.6 * taper_top / panel_size));
rings = Max(3, Ceil(0.75 * lower_diameter / panel_size));
Transfinite Curve{1} = rows + 1 Using Progression 2.5^(1 / rows);
Transfinite Curve{2} = Max(2, Ceil((taper_bottom - taper_top) / panel_size)) + 1;
Transfinite Curve{3} = Max(4, Ceil(0.45 * (draft - taper_bottom) / panel_size)) + 1 Using Bump 0.06;
Transfinite Curve{4} = rings + 1 Using Progression 4^(1 / rings);

// Turning one meridian makes every sector the same.
For piece In {1 : 4}
  meridian = piece;
  For quarter In {1 : 4}
    swept[] = Extrude {{0, 0, 1}, {0, 0, 0}, Pi / 2} { Curve{meridian}; Layers{per_quarter}; Recombine; };
    meridian = swept[0];
  EndFor
EndFor
