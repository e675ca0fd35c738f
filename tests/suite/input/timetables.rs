//! Timetables: dates, times, time zones, bases, and GERAD folders.

use super::*;

fn times(reading: &Value) -> Value {
    json!([
        column(reading, "legs", "departure"),
        column(reading, "legs", "arrival")
    ])
}

#[test]
fn dates_and_times_in_their_usual_spellings() {
    each(
        [
            ("2026-03-14 20:05", "2026-03-15 00:30"),
            ("2026-03-14T20:05:00", "2026-03-15T00:30:00.000"),
            ("2026-03-14T20:05Z", "2026-03-15T01:30+01:00"),
            ("2026/03/14 2005", "20260315T0030"),
            ("14.03.2026 20.05", "15.3.26 0:30 Uhr"),
            ("14/03/2026 20h05", "15/03/2026 0 h 30"),
            ("3/14/2026 8:05 PM", "3/15/26 12:30 a.m."),
            ("Sat, 14 Mar 2026 20:05", "March 15th, 2026 at 12:30am"),
            ("14-Mar-26 20:05", "15MAR26 0030"),
            ("14. März 2026 20:05", "15 de marzo de 2026 0:30"),
            ("2026-03-14 kl. 20.05", "00:30"),
            ("2026-03-14 20:05", "00:30+1"),
            ("46095.836805556", "46096.020833333"),
        ],
        |(departure, arrival)| {
            let read = reading(
                &format!("id;from;to;departure;arrival\nA;X;Y;{departure};{arrival}"),
                json!({}),
            );
            assert_eq!(
                (times(&read), &read["instance"]["start"]),
                (json!([[1205], [1470]]), &json!("2026-03-14"))
            );
        },
    );
}

#[test]
fn headers_in_five_languages_or_none() {
    let clean = content(&reading(
        "id,from,to,departure,arrival\nA1,ARN,GOT,07:00,08:05\nA2,GOT,ARN,23:30,00:35",
        json!({}),
    ));
    assert_eq!(clean["legs"][1]["arrival"], 1475);
    each(
        [
            "Flight No.,Origin,Destination,STD,STA",
            "Flugnummer,Abflughafen,Zielflughafen,Abflugzeit,Ankunftszeit",
            "Flug,Von,Nach,Abflug,Ankunft",
            "Numéro de vol,Départ,Arrivée,Heure de départ,Heure d'arrivée",
            "Vuelo,Origen,Destino,Hora de salida,Hora de llegada",
            "Flyg,Från,Till,Avgångstid,Ankomsttid",
            "FLTNUM,DEPSTN,ARRSTN,DEPTIME,ARRTIME",
            "",
        ],
        |header| {
            assert_eq!(
                content(&reading(
                    &format!("{header}\nA1,arn,GOT,7:00,8:05\nA2,Got,ARN,23:30,0:35"),
                    json!({})
                )),
                clean
            );
        },
    );
    each(
        [
            "A1,ARN,GOT,0700,0805\nA2,GOT,ARN,2330,0035",
            "A1,ARN,GOT,420,485\nA2,GOT,ARN,1410,1475",
        ],
        |rows| {
            assert_eq!(
                content(&reading(
                    &format!("id,from,to,departure,arrival\n{rows}"),
                    json!({})
                )),
                clean
            );
        },
    );
}

#[test]
fn a_doubtful_date_is_settled_by_the_file_or_asked_about() {
    let table = "from,to,date,departure,arrival\nX,Y,03/04/2026,07:00,08:00\n";
    // With one date for all legs, the order changes nothing.
    clean(table, json!({}));
    let start = |table: &str, given: Value| reading(table, given)["instance"]["start"].clone();
    assert_eq!(
        refusal(
            &format!("{table}Y,X,04/04/2026,07:00,08:00"),
            json!({}),
            &["03/04/2026"]
        )["question"]["option"],
        "dateOrder"
    );
    assert_eq!(start(table, json!({"dateOrder": "dmy"})), "2026-04-03");
    assert_eq!(start(table, json!({"dateOrder": "mdy"})), "2026-03-04");
    assert_eq!(
        start(&format!("{table}Y,X,13/04/2026,07:00,08:00"), json!({})),
        "2026-04-03"
    );
    assert_eq!(
        start(&format!("{table}Y,X,03/14/2026,07:00,08:00"), json!({})),
        "2026-03-04"
    );
    assert_eq!(
        start(
            "from,to,departure,arrival\nX,Y,03/04/2026 23:00,04/04/2026 01:00",
            json!({})
        ),
        "2026-04-03"
    );
    refusal(
        &format!("{table}Y,X,13/04/2026,07:00,08:00\nY,X,04/13/2026,07:00,08:00"),
        json!({}),
        &["line 4", "04/13/2026"],
    );
    refusal(
        "from,to,date,departure,arrival\nX,Y,26-03-04,7:00,8:00\nY,X,26-03-05,7:00,8:00",
        json!({}),
        &["two digits"],
    );
}

#[test]
fn local_times_come_to_one_clock() {
    let local = "from,to,departure,arrival\nARN,HEL,07:00,09:00\nHEL,ARN,09:45,09:45";
    assert_eq!(
        refusal(local, json!({}), &["local"])["question"]["option"],
        "offsets"
    );
    let in_utc = json!([[360, 465], [420, 525]]);
    assert_eq!(
        times(&reading(local, json!({"offsets": {"arn": 60, "HEL": 120}}))),
        in_utc
    );
    assert_eq!(
        times(&reading(
            &format!("{local}\nairport,utc offset\nARN,1\nHEL,+02:00"),
            json!({})
        )),
        in_utc
    );
    refusal(
        local,
        json!({"offsets": {"ARN": 60}}),
        &["`HEL`", "not given"],
    );
    refusal(
        local,
        json!({"offsets": {"OSL": 60}}),
        &["`OSL`", "not in the timetable"],
    );
    refusal(
        local,
        json!({"offsets": {"ARN": 1, "HEL": 2}}),
        &["minutes"],
    );
    for duration in ["60", "1:00", "1", "1h", "60 min", "PT1H"] {
        let table = format!(
            "from,to,departure,arrival,duration\nARN,HEL,07:00,09:00,{duration}\nHEL,ARN,09:45,09:45,{duration}"
        );
        assert_eq!(
            times(&reading(&table, json!({}))),
            json!([[420, 525], [480, 585]]),
            "{duration}"
        );
    }
    assert_eq!(
        times(&reading(
            "from,to,departure,duration\nARN,GOT,07:00,65",
            json!({})
        )),
        json!([[420], [485]])
    );
}

#[test]
fn recurring_flight_numbers_become_distinct_ids() {
    let table = "flight,from,to,date,dep,arr,crews\nA,X,Y,2026-03-02,7:00,8:00,2\nA,X,Y,2026-03-03,7:00,8:00,\nA,Y,Z,2026-03-03,9:00,9:50,\nB,Z,X,2026-03-03,11:00,12:00,";
    let read = reading(table, json!({}));
    assert_eq!(
        column(&read, "legs", "id"),
        json!(["A@2026-03-02", "A@2026-03-03", "A@2026-03-03#2", "B"])
    );
    assert_eq!(column(&read, "legs", "crews"), json!([2, null, null, null]));
}

#[test]
fn one_airport_may_be_typed_in_several_ways() {
    let table = "from,to,dep,arr\nARN,Malmö,7:00,8:00\nMALMO\u{308},ARN.,9:00,10:00\nＡＲＮ,malmö,11:00,12:00";
    assert_eq!(
        reading(table, json!({}))["summary"],
        "3 legs, 2 airports, 1 base"
    );
}

#[test]
fn serial_numbers_may_fall_on_midnight() {
    let read = reading("from,to,departure,arrival\nX,Y,46095.875,46096", json!({}));
    assert_eq!(times(&read), json!([[1260], [1440]]));
}

#[test]
fn numbered_days_are_not_a_daily_timetable() {
    for days in [["1", "3"], ["Mon", "Wed"]] {
        let read = reading(
            &format!(
                "from,to,day,dep,arr\nX,Y,{},7:00,8:00\nY,X,{},7:00,8:00",
                days[0], days[1]
            ),
            json!({}),
        );
        assert_eq!(column(&read, "legs", "departure"), json!([420, 3300]));
    }
}

#[test]
fn bases_and_rules_are_checked() {
    let table = "from,to,dep,arr\nGOT,ARN,7:00,8:00\nARN,LLA,9:00,10:00";
    let proposed = reading(table, json!({}));
    assert_eq!(proposed["instance"]["bases"], json!(["ARN"]));
    assert_eq!(proposed["doubts"][0]["question"]["option"], "bases");
    let read = reading(
        table,
        json!({"bases": ["got"], "rules": {"baseCaps": {"Got": 600}, "maxDuties": 2}}),
    );
    let rules = &read["instance"]["rules"];
    assert_eq!(
        json!([
            read["instance"]["bases"],
            rules["baseCaps"],
            rules["maxDuties"]
        ]),
        json!([["GOT"], {"GOT": 600.0}, 2])
    );
    refusal(table, json!({"bases": ["OSL"]}), &["`OSL`", "`GOT`"]);
    refusal(
        table,
        json!({"bases": ["ARN"], "rules": {"baseCaps": {"LLA": 600}}}),
        &["`LLA` is not a base"],
    );
    refusal(
        table,
        json!({"bases": ["ARN"], "rules": {"minRest": 900, "maxRest": 600}}),
        &["minRest"],
    );
}

#[test]
fn a_bad_leg_is_named_by_its_line() {
    each(
        [
            (
                "B,Y,X,2026-03-02 09:00,2026-03-02 08:00",
                "does not arrive after",
            ),
            ("B,Y,X,2026-03-02 09:61,2026-03-02 10:00", "09:61"),
            ("B,Y,X,2026-02-30 09:00,2026-02-30 10:00", "no such date"),
            ("B,Y,X,09:00,10:00", "have a date"),
            (
                "B,,X,2026-03-02 09:00,2026-03-02 10:00",
                "airport of departure",
            ),
            ("B,Y,X,2026-03-02 09:00", "arrival is missing"),
            ("B,Y,X,2062-03-02 09:00,2062-03-02 10:00", "ten years"),
            ("B,Y,X,2026-03-02 09:00,2026-04-02 10:00", "two days"),
        ],
        |(row, cause)| {
            let good = "A,X,Y,2026-03-02 07:00,2026-03-02 08:00";
            refusal(
                &format!("id,from,to,departure,arrival\n{good}\n{row}\n{good}\n"),
                json!({}),
                &["line 3", cause],
            );
        },
    );
}

#[test]
fn a_gerad_folder_gives_legs_bases_and_caps() {
    let header = "#leg_nb , airport_dep , date_dep , hour_dep , airport_arr , date_arr , hour_arr";
    let files = [
        File::new(
            "day_10.csv",
            format!("{header}\nL10 , AIR1 , 2000-01-10 , 12:00 , BASE1 , 2000-01-10 , 13:00"),
        ),
        File::new(
            "credit_constraints.csv",
            "\"Scenarios\"\n\nbase , BASE1\ninitial , 10.125\n\"50%\" , 5",
        ),
        File::new("crew_avail_const.csv", "base , BASE1\nDay1 , 4"),
        File::new(
            "listOfBases.csv",
            "airport , status , nbEmployees\nAIR1 , 0 , 0\nBASE1 , 1 , 7",
        ),
        File::new(
            "day_2.csv",
            format!("{header}\nL2 , BASE1 , 2000-01-02 , 12:00 , AIR1 , 2000-01-02 , 13:00"),
        ),
    ];
    let read = reading_of(&files, json!({}));
    assert_eq!(
        json!([
            read["format"],
            column(&read, "legs", "id"),
            read["instance"]["bases"]
        ]),
        json!(["GERAD folder", ["L2", "L10"], ["BASE1"]])
    );
    assert_noted(&read, "scenario 1 of 2");
    each(
        [
            (json!(null), json!({"BASE1": 607.5})),
            (json!(2), json!({"BASE1": 300.0})),
            (json!(0), json!({})),
        ],
        |(scenario, caps)| {
            assert_eq!(
                reading_of(&files, json!({"capScenario": scenario}))["instance"]["rules"]["baseCaps"],
                caps
            );
        },
    );
    assert_eq!(
        refusal_of(&files, json!({"capScenario": 3}), &["0 to 2"])["question"]["choices"][2]["label"],
        "50%"
    );
}
