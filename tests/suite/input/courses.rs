//! Data files: names and values in a modelling language or a script.

use super::*;

#[test]
fn one_cutting_problem_in_many_languages() {
    each(
        [
            "data;\nparam roll_width := 110;\nparam: WIDTHS: orders :=\n 20 48\n 45 35\n 50 24;\nend;",
            "param W := 110;\nparam n := 3;\nparam w := 1 20 2 45 3 50;\nparam d := 3 24, 1 48, 2 35;",
            "set I := a b c;\nparam L := 110;\nparam : length demand :=\na 20 48\nb 45 35\nc 50 24 ;",
            "set WIDTHS := 20 45 50;\nparam rawWidth := 110;\nparam orders := [20] 48 [45] 35 [50] 24;",
            "/* Cutting */\nset I;\nparam w{i in I}, > 0;\nparam b{i in I};\nparam W;\nvar x{I} >= 0;\nminimize z: sum{i in I} x[i];\ndata;\nparam W := 110;\nparam : I : w b := 1 20 48 2 45 35 3 50 24;\nend;",
            "// OPL\nNbItems = 3;\nRollWidth = 110;\nSize = [20 45 50];\nAmount = [48 35 24];",
            "int RollWidth = 110;\nrange Items = 1..3;\nint Size[Items] = [20, 45, 50];\nint Amount[Items] = [48, 35, 24];",
            "RollWidth = 110;\nItems = {<\"a\", 20, 48>, <\"b\", 45, 35>, <\"c\", 50, 24>};",
            "% MiniZinc\nN = 3;\nroll_width = 110;\ni_length = array1d(1..N, [20, 45, 50]);\ni_demand = [48, 35, 24];",
            "int: L = 110;\narray[1..3] of int: size = [20,45,50];\narray[1..3] of int: need = [48,35,24];",
            "import numpy as np\n\"\"\"Data\"\"\"\nW = 110  # the roll\nw = np.array([20, 45,\n   50], dtype=int)\nq = np.array([48, 35, 24])\nm = len(w)\nfor i in range(m):\n    print(w[i])",
            "B = 110\norders = [(20, 48), (45, 35), (50, 24)]",
            "stock_length: int = 110\ndemand = {20: 48, 45: 35, 50: 24}",
            "L = 110\nlengths = [20, 45, 50]\ndemand = {50: 24, 20: 48, 45: 35}",
            "data = {}\ndata[\"weights\"] = [20, 45, 50]\ndata[\"counts\"] = [48, 35, 24]\ndata[\"items\"] = list(range(3))\ndata[\"bin_capacity\"] = 110",
            "stocks = {\"A\": {\"length\": 110}}\nfinish = {\n \"S\": {\"length\": 20, \"demand\": 48},\n \"M\": {\"demand\": 35, \"length\": 45},\n \"L\": {\"length\": 50, \"demand\": 24},\n}",
            "roll <- 110\nwidths <- c(20, 45, 50)\ndemand <- c(48, 35, 24)",
            "{\"roll_width\": 110, \"widths\": [20, 45, 50], \"demands\": [48, 35, 24]}",
            "capacity: 110\nsizes: [20, 45, 50]\ndemands: [48, 35, 24]",
            "RollWidth = 110;\nItems = {<1, 20, 48>, <2, 45, 35>, <3, 50, 24>};\nDuals = [0.0, 0.0, 0.0];",
            "L = 220/2\nwidths, demand = [20, 45] + [50], [48, 35, 24]",
            "L = 110; l = [20, 45, 50]; b = [48, 35, 24];",
        ],
        |file| {
            // Code is confirmed, and so is the order of pairs in which either number could be the length.
            let asks = ["var x", "import", "range(", "20, 48"]
                .iter()
                .any(|mark| file.contains(mark));
            let read = if asks {
                answered(file, json!({}), "")
            } else {
                clean(file, json!({}))
            };
            assert_eq!(pieces(&read), [(20.0, 48), (45.0, 35), (50.0, 24)]);
            assert_eq!(column(&read, "stock", "length"), json!([110.0]));
        },
    );
}

#[test]
fn the_name_of_a_list_of_pairs_says_nothing_of_their_order() {
    for name in ["demands", "lengths", "orders", "items"] {
        let file = |pairs: &str| format!("L = 100\n{name} = {pairs}");
        let read = clean(&file("[(45, 97), (36, 610)]"), json!({}));
        assert_eq!(pieces(&read), [(45.0, 97), (36.0, 610)], "{name}");
        for pairs in ["[(45, 3), (36, 2)]", "[[45, 3], [36, 2]]"] {
            let read = clean(&file(pairs), json!({}));
            assert_eq!(pieces(&read), [(45.0, 3), (36.0, 2)], "{name}");
        }
        for pairs in ["[(20, 48), (45, 35)]", "[(14, 21), (36, 61)]"] {
            let open = questions(&text(file(pairs)), &json!({}));
            assert_eq!(open.len(), 1, "{name}");
        }
    }
    let read = clean(
        "stock_lengths = [100, 90]\ndemands = [(45, 3), (36, 2)]",
        json!({}),
    );
    assert_eq!(read["summary"], "5 pieces of 2 lengths, 2 kinds of stock");
}

#[test]
fn stock_of_several_lengths_and_a_saw() {
    let file = "stock_lengths = [110, 90]\nstock_costs = [5, 4]\nkerf = 2\nlengths = [20, 45]\nquantities = [3, 2]\nnames = ['a', 'b']";
    let read = clean(file, json!({}));
    assert_eq!(
        read["summary"],
        "5 pieces of 2 lengths, 2 kinds of stock, kerf 2"
    );
    assert_eq!(column(&read, "stock", "cost"), json!([5.0, 4.0]));
    assert_eq!(column(&read, "pieces", "label"), json!(["a", "b"]));
}

#[test]
fn one_assignment_problem_in_many_languages() {
    each(
        [
            "param m := 2;\nparam n := 3;\nparam a : 1 2 3 :=\n1 7 8 9\n2 10 11 12;\nparam b := 1 20, 2 30;\nparam c : 1 2 3 :=\n1 1 2 3\n2 4 5 6;",
            "set M := P Q;\nset J := a b c;\nparam cost (tr): P Q := a 1 4 b 2 5 c 3 6;\nparam hours: Q P := a 10 7 b 11 8 c 12 9;\nparam cap := Q 30 P 20;",
            "param: cost weight :=\n1 1 1 7\n1 2 2 8\n1 3 3 9\n2 1 4 10\n2 2 5 11\n2 3 6 12;\nparam capacity := 1 20 2 30;",
            "param c := [1,*] 1 1 2 2 3 3 [2,*] 1 4 2 5 3 6;\nparam r := 1 1 7 1 2 8 1 3 9 2 1 10 2 2 11 2 3 12;\nparam b := 1 20 2 30;",
            "agents = 2; tasks = 3;\ncost = [| 1, 2, 3\n | 4, 5, 6 |];\nresource = array2d(1..agents, 1..tasks, [7, 8, 9, 10, 11, 12]);\ncapacity = [20, 30];",
            "Cost = [[1 4] [2 5] [3 6]];\nUsage = [[7 10] [8 11] [9 12]];\nCapacity = [20 30];",
            "m, n = 2, 3\nc = [[1, 2, 3],\n     [4, 5, 6]]\nA = [[7, 8, 9], [10, 11, 12]]\nb = [20, 30]",
            "costs = {('P','a'): 1, ('P','b'): 2, ('P','c'): 3, ('Q','a'): 4, ('Q','b'): 5, ('Q','c'): 6}\ntime = {'Q': {'a': 10, 'b': 11, 'c': 12}, 'P': {'a': 7, 'b': 8, 'c': 9}}\nlimit = {'P': 20, 'Q': 30}",
            "cost = [| a: b: c: | P: 1, 2, 3 | Q: 4, 5, 6 |];\nuse = [| c: b: a: | Q: 12, 11, 10 | P: 9, 8, 7 |];\ncapacity = [Q: 30, P: 20];",
            "Cost = #[ P: [1 2 3], Q: [4 5 6] ]#; /* hours */\nHours = [[7 8 9] [10 11 12]];\nCapacity = #[ Q: 30, P: 20 ]#;",
            "{\"costs\": [[1, 2, 3], [4, 5, 6]], \"uses\": [[7, 8, 9], [10, 11, 12]], \"capacities\": [20, 30]}",
        ],
        |file| {
            let instance = &clean(file, json!({}))["instance"];
            assert_eq!(
                json!([
                    instance["costs"],
                    instance["uses"],
                    instance["capacities"],
                    instance["sense"]
                ]),
                json!([
                    [[1.0, 2.0, 3.0], [4.0, 5.0, 6.0]],
                    [[7.0, 8.0, 9.0], [10.0, 11.0, 12.0]],
                    [20.0, 30.0],
                    "min"
                ])
            );
        },
    );
}

#[test]
fn a_job_may_have_one_size_whoever_does_it() {
    each(
        [
            "costs = [[8, 3, 6], [5, 4, 2]]\ntask_sizes = [5, 6, 4]\ntotal_size_max = 9",
            "profit = [[8, 5], [3, 4], [6, 2]]\nweight = [5, 6, 4]\ncapacity = [9] * 2",
            "cost,a,b,c,capacity\nP,8,3,6,9\nQ,5,4,2,9\nsize,5,6,4,",
            "Worker,a,b,c,Capacity\nP,8,3,6,9\nQ,5,4,2,9\nHours,5,6,4",
            "cost,a,b,c\nP,8,3,6\nQ,5,4,2\nsize,5,6,4\ncapacity,9,9",
            "cost,a,b,c,supply\nduration,5,6,4\nP,8,3,6,9\nQ,5,4,2,9",
            "job,size,P,Q\na,5,8,5\nb,6,3,4\nc,4,6,2\ncapacity,,9,9",
            "cost,P,Q,size\na,8,5,5\nb,3,4,6\nc,6,2,4\ncapacity,9,9",
            "cost,a,b,c\nP,8,3,6\nQ,5,4,2\n\njob,size\nc,4\na,5\nb,6\n\nagent,capacity\nP,9\nQ,9",
            "agent,job,cost\nP,a,8\nP,b,3\nP,c,6\nQ,a,5\nQ,b,4\nQ,c,2\njob,size\na,5\nb,6\nc,4\nagent,capacity\nP,9\nQ,9",
        ],
        |file| {
            let instance = &clean(file, json!({}))["instance"];
            assert_eq!(
                json!([instance["costs"], instance["uses"], instance["capacities"]]),
                json!([
                    [[8.0, 3.0, 6.0], [5.0, 4.0, 2.0]],
                    [[5.0, 6.0, 4.0], [5.0, 6.0, 4.0]],
                    [9.0, 9.0]
                ])
            );
        },
    );
}

#[test]
fn a_model_is_read_with_its_data_once_its_code_is_confirmed() {
    let model = "set J; set A;\nparam c{J, A}; param a{J, A}; param b{A} default 5;\nvar x{J, A} binary;\nmaximize z: sum{j in J, i in A} c[j, i] * x[j, i];\ns.t. one{j in J}: sum{i in A} x[j, i] = 1;";
    let data =
        "param c : 1 2 := 1 1 2  2 3 4;\nparam a : 1 2 := 1 5 6  2 7 8;\nparam b := 1 9  2 10;";
    let files = [File::new("gap.dat", data), File::new("gap.mod", model)];
    let open = questions(&files, &json!({}));
    assert!(
        open[0]["message"]
            .as_str()
            .unwrap()
            .contains("gap.mod, line 3 is code")
    );
    assert_eq!(
        open[1]["question"]["choices"][0]["options"],
        json!({"sense": "max"})
    );
    let instance = &reading_of(&files, json!({}))["instance"];
    assert_eq!(
        json!([instance["costs"], instance["uses"]]),
        json!([[[1.0, 3.0], [2.0, 4.0]], [[5.0, 7.0], [6.0, 8.0]]])
    );
}

#[test]
fn costs_alone_are_told_what_is_missing() {
    each(
        [
            "profit,a,b\nP,8,3\nQ,5,4",
            ",a,b,c\nP,8,3,6\nQ,5,4,2",
            "Worker,Task 1,Task 2,Task 3\nP,8,3,6\nQ,5,4,2",
            "costs = [[8, 3, 6], [5, 4, 2]]",
        ],
        |file| {
            refusal(file, json!({}), &["capacit"]);
        },
    );
}

#[test]
fn what_is_not_understood_is_never_dropped() {
    refusal(
        "W = 110\nw = [20, 45]\ndemand = [2 * x for x in w]",
        json!({}),
        &["line 3", "program"],
    );
    refusal(
        "W = 110\nw = [20, 45]\nd = [2, 3, 4]",
        json!({}),
        &["line 3", "3 entries"],
    );
    refusal(
        "W = 110\nw = [20, 45]\nd = [2, 3.5]",
        json!({}),
        &["entry 2", "whole"],
    );
    refusal(
        "W = 110\nw = [20, 45\nd = [2, 3]",
        json!({}),
        &["line 3", "`d`"],
    );
    refusal(
        "W = 110\nw = [20, 45]\nw = [30, 45]",
        json!({}),
        &["line 3", "another value"],
    );
    refusal(
        "cost = [[1, 2], [3]]\nuse = [[1, 2], [3, 4]]\nb = [3, 4]",
        json!({"problem": "gap"}),
        &["line 1", "cost is missing"],
    );
    refusal(
        "param: width demand := ;",
        json!({}),
        &["no list of numbers"],
    );
    let limited = "W = 110\nw = [20, 45]\nd = [2, 3]\nmax_rolls = 7";
    assert!(
        reading(limited, json!({}))["doubts"][0]["message"]
            .as_str()
            .unwrap()
            .contains("`max_rolls`")
    );
    assert_eq!(
        answered(limited, json!({}), "stock count")["instance"]["stock"][0]["count"],
        7
    );
    let titled = "Drawings: [12, 14]\nlength,qty\n900,4";
    assert_eq!(pieces(&clean(titled, json!({"stock": 6000}))), [(900.0, 4)]);
}
