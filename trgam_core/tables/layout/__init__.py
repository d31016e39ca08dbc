"""From a grid of cells to the table in it: its header, its people and its tasks.

         A       B        C      D       E   F   G
    1    Skills, May                                      a title, before the header
    2    Name    Design   Test   Age         Key          the header, and a legend beside it
    3    Ana     4        2      31          1   Novice
    4    Bo      3        5      45          5   Expert
    5    Total   7        7                               a summary, and not a person

`search.find_table` is the way in, and takes these steps:

1. `sites` lists the places where the table could be. `headers` finds row 2, and `frame` marks off
   A2:D5 under it, less any `legends`. `long` and `choice_columns` recognize two other layouts,
   and `pivot` and `choices` rearrange those into a row for each person.
2. `table.lay_out` asks `columns` which hold the names (A) and the tasks (B and C), and then `rows`
   which are people (3 and 4). `summaries` and `arithmetic` find totals, and `lines` broken lines.

Before that, `parts` cuts out what the user chose. Afterwards, `repeats` settles repeated names.
Every step goes by clues, from the columns' `contents` and from the words in `vocabulary`.
"""
