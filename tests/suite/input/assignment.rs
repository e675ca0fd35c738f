//! Assignment problems as tables.

use super::*;

fn figures(reading: &Value) -> Value {
    json!([
        reading["instance"]["costs"],
        reading["instance"]["uses"],
        reading["instance"]["capacities"]
    ])
}

fn expected() -> Value {
    json!([
        [[1.0, 2.0, 3.0], [4.0, 5.5, 6.0]],
        [[7.0, 8.0, 9.0], [10.0, 11.0, 12.0]],
        [20.0, 30.0]
    ])
}

#[test]
fn the_same_problem_in_many_layouts() {
    each(
        [
            "cost,a,b,c\nP,1,2,3\nQ,4,5.5,6\n\nuse,a,b,c,capacity\nP,7,8,9,20\nQ,10,11,12,30",
            "cost,a,b,c\nP,1,2,3\nQ,4,5.5,6\nuse,c,a,b,capacity\nq,12,10,11,30\np,9,7,8,20",
            "cost,1,2,3\n1,1,2,3\n2,4,5.5,6\nuse,1,2,3,capacity\n1,7,8,9,20\n2,10,11,12,30",
            "Plan\nKosten\n;Job 1;Job 2;Job 3\nP;1;2;3\nQ;4;5,5;6\nVerbrauch\n;Job 1;Job 2;Job 3\nP;7;8;9\nQ;10;11;12\nKapazität\nP;20\nQ;30",
            "Resource use\n7\t8\t9\n10\t11\t12\nCosts\n1\t2\t3\n4\t5.5\t6\ncapacity\t20\t30",
            "cost,P,Q\na,1,4\nb,2,5.5\nc,3,6\nuse,P,Q\na,7,10\nb,8,11\nc,9,12\ncapacity,20,30",
            "cost,a,b,c\nP,1,2,3\nQ,4,5.5,6\nTotal,5,7.5,9\nuse,a,b,c\nP,7,8,9\nQ,10,11,12\nagent,capacity\nQ,30\nP,20",
            "cost,a,b,c,capacity\nX,1,2,3,20\nY,4,5.5,6,30\nuse,a,b,c\nX,7,8,9\nY,10,11,12",
            "Total cost,a,b,c\nAgent D,$1,$2,$3\nQ,4 €,5.5 €,6 €\nuse,capacity,a,b,c\nAgent D,20h,7h,8h,9h\nQ,30,10,11,12",
            "cost,a,b,c,Total\nP,1,2,3,6\nQ,4,5.5,6,15.5\nuse,a,b,c,Total\nP,7,8,9,24\nQ,10,11,12,33\ncapacity,20,30",
            "Employee,Project,Cost,Hours,Max hours\nP,a,1,7,20\nP,b,2,8,\nP,c,3,9,\nQ,a,4,10,30\nQ,b,5.5,11,\nQ,c,6,12,",
            "1,2,3\n4,5.5,6\n\n7,8,9,20\n10,11,12,30",
            "1\t2\t3\n4\t5.5\t6\n7\t8\t9\t20\n10\t11\t12\t30",
            "2,3,\n1,2,3\n4,5.5,6\n7,8,9\n10,11,12\n20,30,",
            "agent,job,cost,use,capacity\nP,a,1,7,20\nP,b,2,8,\nP,c,3,9,20\nQ,a,4,10,30\nq,B,5.5,11,30\nQ,c,6,12,30",
            "Tâche;Machine;Coût;Ressource\na;P;1;7\nb;P;2;8\nc;P;3;9\na;Q;4;10\nb;Q;5,5;11\nc;Q;6;12\nMachine;Capacité\nP;20\nQ;30",
        ],
        |table| {
            assert_eq!(figures(&reading(table, json!({}))), expected());
        },
    );
    let files = [
        ("uses.csv", "7,8,9\n10,11,12"),
        ("capacities.csv", "20\n30"),
        ("costs.csv", "1,2,3\n4,5.5,6"),
    ];
    assert_eq!(
        figures(&reading_of(
            &files.map(|(name, table)| File::new(name, table)),
            json!({})
        )),
        expected()
    );
}

#[test]
fn only_a_layout_or_a_heading_settles_the_sense() {
    let plain = "2 2\n1 2\n3 4\n1 1\n1 1\n2 2";
    let (counted, table) = (
        &*format!("1\n{plain}"),
        "profit,a\nP,1\nuse,a,capacity\nP,1,1",
    );
    let problem = format!("5 15\n{}{}\n", "1 ".repeat(150), "9 ".repeat(5));
    let published = &*format!("5\n{}", problem.repeat(5));
    let titled =
        "Maximise the total\n,a,b,c\nP,1,2,3\nQ,3,4,5\nuse,a,b,c,capacity\nP,1,1,1,5\nQ,1,1,1,5";
    let commented = &*format!("# maximise\n{plain}");
    each(
        [
            ("gap13.txt", plain, Some("min")),
            ("files/GAP12.txt", plain, None),
            ("", commented, None),
            ("", counted, None),
            ("gap1.txt", published, Some("max")),
            ("gap2.txt", published, None),
            ("", table, Some("max")),
            ("costs.csv", table, None),
        ],
        |(name, content, sense)| {
            let files = [File::new(name, content)];
            let read = reading_of(&files, json!({}));
            match sense {
                Some(sense) => assert_eq!(
                    json!([read["instance"]["sense"], read["doubts"]]),
                    json!([sense, []])
                ),
                None => assert_eq!(read["doubts"][0]["question"]["option"], "sense"),
            }
            let read = reading_of(&files, json!({"sense": "min"}));
            assert_eq!(
                json!([read["instance"]["sense"], read["doubts"]]),
                json!(["min", []])
            );
        },
    );
    assert_eq!(
        answered(titled, json!({}), "profit")["instance"]["sense"],
        "max"
    );
}

#[test]
fn tables_may_stand_side_by_side_or_above_a_solvers_zeros() {
    each(
        [
            ",Cost,,,,Hours,,,\n,a,b,c,,a,b,c,Capacity\nP,1,2,3,,7,8,9,20\nQ,4,5.5,6,,10,11,12,30",
            ",Cost,,,Hours,,,Capacity\n,a,b,c,a,b,c,\nP,1,2,3,7,8,9,20\nQ,4,5.5,6,10,11,12,30",
            "cost,a,b,c,,hours,a,b,c,,agent,capacity\nP,1,2,3,,P,7,8,9,,Q,30\nQ,4,5.5,6,,Q,10,11,12,,P,20",
            "cost,a,b,c\nP,1,2,3\nQ,4,5.5,6\nuse,a,b,c,capacity\nP,7,8,9,20\nQ,10,11,12,30\n\nP,0,0,0\nQ,0,0,0",
            "cost,a,b,c\nP,1,2,3\nQ,4,5.5,6\nuse,a,b,c,capacity\nP,7,8,9,20\nQ,10,11,12,30\n\n,0,0,0\n,0,0,0",
            "cost,a,b,c\nP,1,2,3\nQ,4,5.5,6\nuse,a,b,c,capacity\nP,7,8,9,20\nQ,10,11,12,30\nWho does what,a,b,c\nP,0,0,0\nQ,0,0,0",
        ],
        |table| assert_eq!(figures(&clean(table, json!({}))), expected()),
    );
}

#[test]
fn the_table_of_pairings_against_flights_is_read_in_both_directions() {
    each(
        [
            "Pairing,Cost,F1,F2,F3\nP1,300,1,1,\nP2,280,,,1\nP3,350,1,,1",
            "Crew exercise\n\n;F1;F2;F3;Cost\n1;x;x;;300\n2;;;x;280\n3;x;;x;350",
            "Flight,P1,P2,P3\nF1,1,0,1\nF2,1,0,0\nF3,0,1,1\nCost,300,280,350",
            "Flight,1,2,3\nCost,300,280,350\nSF to LA,1,,2\nLA to SF,2,,\nSF to Denver,,1,1",
        ],
        |table| {
            let read = answered(table, json!({}), "At least once");
            assert_eq!(read["instance"]["partition"], false);
            assert_eq!(
                column(&read, "columns", "cost"),
                json!([300.0, 280.0, 350.0])
            );
            assert_eq!(
                column(&read, "columns", "rows"),
                json!([[0, 1], [2], [0, 2]])
            );
        },
    );
}

#[test]
fn a_barred_job_uses_more_than_the_capacity() {
    let read = reading(
        "cost,a,b\nP,1,-\nQ,2,3\nuse,a,b,capacity\nP,1,-,5\nQ,1,1,5",
        json!({}),
    );
    assert_eq!(read["instance"]["uses"], json!([[1.0, 6.0], [1.0, 1.0]]));
}

#[test]
fn a_faulty_table_is_refused() {
    refusal(
        "cost,a,b\nP,1,2\nQ,3\nuse,a,b,capacity\nP,1,1,5\nQ,1,1,5",
        json!({}),
        &["line 3", "missing"],
    );
    refusal(
        "cost,a,b\nP,,2\nuse,a,b,capacity\nP,1,1,5",
        json!({}),
        &["line 2", "missing"],
    );
    refusal(
        "cost,a,b\nP,1,2\nuse,a,b,capacity\nP,1,-1,5",
        json!({}),
        &["line 4", "at least 0"],
    );
    refusal(
        "cost,a,b\nP,1,2\nuse,a,b,capacity\nR,1,1,5",
        json!({}),
        &["line 4", "`R`"],
    );
    refusal(
        "cost,a,b\nP,1,2\nuse,a,b\nP,1,1",
        json!({}),
        &["capacities are missing"],
    );
    refusal(
        "agent,job,cost,use,capacity\nP,a,1,1,5\nP,a,2,1,5",
        json!({}),
        &["line 3", "earlier"],
    );
    refusal(
        "cost,a,b\nP,1,2\nuse,a,b,Total\nP,1,1,2",
        json!({}),
        &["capacities are missing"],
    );
    refusal(
        "cost,a,b\nP,1,2\nQ,3,4\nuse,a,b\nP,1,1\nQ,1,1\ncapacity,5,6",
        json!({}),
        &["rows or the columns"],
    );
    refusal(
        "agent,job,cost,use\nP,a,1,1",
        json!({}),
        &["capacities are missing"],
    );
}

#[test]
fn a_title_that_says_maximise_does_not_make_an_lp_file() {
    let table = "Maximise\nprofit,A,B\nAda,4,9\nBo,1,3\n\nuse,A,B,capacity\nAda,5,3,8\nBo,6,2,9";
    assert_eq!(reading(table, json!({}))["instance"]["sense"], "max");
}

#[test]
fn a_lone_matrix_without_the_rows_of_an_agent_is_refused() {
    let table = "cost,Frame,D9,21,17,8m\ncost,Frame,DBedgecost,Frame,Door,Stair,Roof,Deck\nA_weight_type$\noorda,,y1C";
    let error = colgen_lab::solve(&text(table), &options(json!({}))).unwrap_err();
    assert!(error.to_string().contains("are missing"), "{error}");
}
