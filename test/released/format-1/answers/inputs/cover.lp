\ A made-up set cover: open the cheapest depots that serve every town.
Minimize
 cost: 8 depot1 + 4 depot2 + 8 depot3 + 6 depot4 + 4 depot5 + 4 depot6 + 7 depot7 + 8 depot8
  + 9 depot9 + 5 depot10 + 5 depot11 + 7 depot12 + 7 depot13 + 6 depot14 + 9 depot15 + 9 depot16
  + 9 depot17 + 9 depot18 + 9 depot19 + 5 depot20 + 4 depot21 + 7 depot22 + 4 depot23 + 4 depot24
  + 6 depot25 + 7 depot26 + 7 depot27 + 9 depot28 + 5 depot29 + 4 depot30 + 6 depot31 + 8 depot32
  + 9 depot33 + 4 depot34 + 8 depot35 + 6 depot36 + 7 depot37 + 5 depot38 + 7 depot39 + 5 depot40
Subject To
 town1: depot1 + depot4 + depot20 + depot23 + depot24 >= 1
 town2: depot4 + depot20 + depot24 + depot36 + depot39 >= 1
 town3: depot5 + depot8 + depot21 + depot39 + depot40 >= 1
 town4: depot2 + depot8 + depot11 + depot18 + depot38 >= 1
 town5: depot5 + depot6 + depot8 + depot22 + depot35 >= 1
 town6: depot4 + depot8 + depot29 + depot31 + depot38 >= 1
 town7: depot13 + depot22 + depot26 + depot28 + depot33 >= 1
 town8: depot11 + depot23 + depot27 + depot29 + depot37 >= 1
 town9: depot15 + depot17 + depot25 + depot28 + depot40 >= 1
 town10: depot3 + depot5 + depot18 + depot29 + depot34 >= 1
 town11: depot3 + depot11 + depot13 + depot16 + depot36 >= 1
 town12: depot5 + depot8 + depot13 + depot21 + depot36 >= 1
 town13: depot7 + depot9 + depot11 + depot27 + depot29 >= 1
 town14: depot8 + depot11 + depot20 + depot22 + depot38 >= 1
 town15: depot10 + depot24 + depot28 + depot33 + depot40 >= 1
 town16: depot3 + depot11 + depot13 + depot29 + depot31 >= 1
 town17: depot1 + depot6 + depot13 + depot15 + depot32 >= 1
 town18: depot3 + depot14 + depot15 + depot22 + depot35 >= 1
 town19: depot4 + depot10 + depot11 + depot12 + depot34 >= 1
 town20: depot8 + depot9 + depot16 + depot32 + depot36 >= 1
 town21: depot4 + depot12 + depot20 + depot27 + depot40 >= 1
 town22: depot2 + depot5 + depot6 + depot19 + depot27 >= 1
 town23: depot1 + depot4 + depot11 + depot27 + depot32 >= 1
 town24: depot20 + depot26 + depot31 + depot32 + depot37 >= 1
 town25: depot3 + depot6 + depot25 + depot27 + depot39 >= 1
 town26: depot1 + depot2 + depot13 + depot21 + depot28 >= 1
 town27: depot15 + depot16 + depot18 + depot24 + depot34 >= 1
 town28: depot9 + depot13 + depot29 + depot32 + depot35 >= 1
 town29: depot4 + depot10 + depot20 + depot21 + depot30 >= 1
 town30: depot1 + depot8 + depot18 + depot20 + depot30 >= 1
 town31: depot14 + depot23 + depot26 + depot29 + depot30 >= 1
 town32: depot12 + depot17 + depot22 + depot32 + depot37 >= 1
 town33: depot7 + depot11 + depot15 + depot29 + depot40 >= 1
 town34: depot2 + depot19 + depot28 + depot34 + depot37 >= 1
 town35: depot11 + depot14 + depot25 + depot30 + depot34 >= 1
 town36: depot3 + depot4 + depot16 + depot30 + depot34 >= 1
 town37: depot2 + depot8 + depot13 + depot22 + depot29 >= 1
 town38: depot5 + depot15 + depot30 + depot35 + depot38 >= 1
 town39: depot14 + depot15 + depot36 + depot37 + depot38 >= 1
 town40: depot3 + depot12 + depot14 + depot20 + depot30 >= 1
 town41: depot11 + depot14 + depot32 + depot36 + depot37 >= 1
 town42: depot8 + depot12 + depot19 + depot25 + depot40 >= 1
 town43: depot7 + depot10 + depot18 + depot23 + depot36 >= 1
 town44: depot8 + depot9 + depot19 + depot36 + depot38 >= 1
 town45: depot2 + depot14 + depot18 + depot20 + depot39 >= 1
 town46: depot5 + depot18 + depot22 + depot32 + depot40 >= 1
 town47: depot5 + depot12 + depot14 + depot27 + depot33 >= 1
 town48: depot9 + depot12 + depot14 + depot17 + depot19 >= 1
 town49: depot2 + depot12 + depot20 + depot24 + depot27 >= 1
 town50: depot4 + depot13 + depot17 + depot19 + depot33 >= 1
 town51: depot23 + depot27 + depot30 + depot35 + depot37 >= 1
 town52: depot1 + depot18 + depot27 + depot32 + depot40 >= 1
 town53: depot11 + depot13 + depot21 + depot26 + depot28 >= 1
 town54: depot6 + depot18 + depot25 + depot27 + depot37 >= 1
 town55: depot4 + depot22 + depot30 + depot35 + depot40 >= 1
 town56: depot10 + depot16 + depot21 + depot24 + depot25 >= 1
 town57: depot10 + depot16 + depot23 + depot28 + depot38 >= 1
 town58: depot7 + depot17 + depot25 + depot31 + depot35 >= 1
 town59: depot19 + depot25 + depot29 + depot32 + depot33 >= 1
 town60: depot3 + depot9 + depot21 + depot26 + depot29 >= 1
Binary
  depot1 depot2 depot3 depot4 depot5 depot6 depot7 depot8
  depot9 depot10 depot11 depot12 depot13 depot14 depot15 depot16
  depot17 depot18 depot19 depot20 depot21 depot22 depot23 depot24
  depot25 depot26 depot27 depot28 depot29 depot30 depot31 depot32
  depot33 depot34 depot35 depot36 depot37 depot38 depot39 depot40
End
