* A made-up production plan: whole batches of twelve products, and paid overtime.
NAME          plan
OBJSENSE
    MAX
ROWS
 N  profit
 L  labour
 L  steel
 L  paint
 L  power
 L  storage
 G  contract
 E  batches
COLUMNS
    begin     'MARKER'  'INTORG'
    batch1    profit    23
    batch1    labour    6
    batch1    steel     1
    batch1    paint     9
    batch1    power     3
    batch1    storage   6
    batch1    batches   1
    batch1    contract  1
    batch2    profit    31
    batch2    labour    8
    batch2    steel     8
    batch2    paint     3
    batch2    power     6
    batch2    storage   6
    batch2    batches   1
    batch2    contract  1
    batch3    profit    28
    batch3    labour    8
    batch3    steel     9
    batch3    paint     8
    batch3    power     8
    batch3    storage   2
    batch3    batches   1
    batch3    contract  1
    batch4    profit    23
    batch4    labour    6
    batch4    steel     8
    batch4    paint     7
    batch4    power     2
    batch4    storage   1
    batch4    batches   1
    batch5    profit    42
    batch5    labour    2
    batch5    steel     7
    batch5    paint     5
    batch5    power     2
    batch5    storage   4
    batch5    batches   1
    batch6    profit    43
    batch6    labour    5
    batch6    steel     2
    batch6    paint     7
    batch6    power     4
    batch6    storage   4
    batch6    batches   1
    batch7    profit    36
    batch7    labour    5
    batch7    steel     1
    batch7    paint     9
    batch7    power     1
    batch7    storage   1
    batch7    batches   1
    batch8    profit    20
    batch8    labour    1
    batch8    steel     7
    batch8    paint     5
    batch8    power     3
    batch8    storage   5
    batch8    batches   1
    batch9    profit    42
    batch9    labour    9
    batch9    steel     8
    batch9    paint     3
    batch9    power     7
    batch9    storage   6
    batch9    batches   1
    batch10   profit    35
    batch10   labour    1
    batch10   steel     2
    batch10   paint     6
    batch10   power     9
    batch10   storage   4
    batch10   batches   1
    batch11   profit    33
    batch11   labour    6
    batch11   steel     6
    batch11   paint     8
    batch11   power     7
    batch11   storage   4
    batch11   batches   1
    batch12   profit    42
    batch12   labour    8
    batch12   steel     7
    batch12   paint     2
    batch12   power     5
    batch12   storage   4
    batch12   batches   1
    end       'MARKER'  'INTEND'
    overtime  profit    -1.5
    overtime  labour    -1
RHS
    limit     labour    199
    limit     steel     181
    limit     paint     184
    limit     power     182
    limit     storage   175
    limit     contract  8
    limit     batches   30
RANGES
    range     batches   15
BOUNDS
 UP bound     batch1    8
 UP bound     batch2    8
 UP bound     batch3    8
 UP bound     batch4    8
 UP bound     batch5    8
 UP bound     batch6    8
 UP bound     batch7    8
 UP bound     batch8    8
 UP bound     batch9    8
 UP bound     batch10   8
 UP bound     batch11   8
 UP bound     batch12   8
 UP bound     overtime  12.5
ENDATA
