//! Timetables with the habits of airline schedules.

use super::*;

fn departures(table: &str) -> Value {
    let read = clean(table, json!({}));
    json!([
        read["instance"]["start"],
        column(&read, "legs", "departure")
    ])
}

#[test]
fn a_date_may_be_a_title_or_take_three_columns() {
    each(
        [
            "Tuesday 31 March 2026\nfrom,to,dep,arr\nX,Y,7:00,8:00\nDate: 1 April 2026\nfrom,to,dep,arr\nY,X,9:00,10:00",
            "2026-03-31\nFrån;Till;Avgår;Ankommer\nX;Y;7:00;8:00\n2026-04-01\nFrån;Till;Avgår;Ankommer\nY;X;9:00;10:00",
            "Year,Month,Day,ADEP,ADES,STD,STA\n2026,3,31,X,Y,0700,0800\n2026,4,1,Y,X,0900,1000",
        ],
        |table| {
            assert_eq!(
                departures(table),
                json!(["2026-03-31", [420, 1980]]),
                "{table}"
            );
        },
    );
}

#[test]
fn a_date_may_lack_its_year() {
    let table = |first: &str, second: &str| {
        format!("from;to;date;dep;arr\nX;Y;{first};7:00;8:00\nY;X;{second};9:00;10:00")
    };
    each(
        [
            ("31 Mar", "1 Apr"),
            ("31MAR", "01APR"),
            ("March 31", "April 1"),
            ("31/3", "1/4"),
            ("3/31", "4/1"),
            ("31.03.", "01.04."),
            ("31.03", "01.04"),
            ("Tue 31 Mar", "Wed 1 Apr"),
        ],
        |(first, second)| {
            assert_eq!(
                departures(&table(first, second)),
                json!(["2001-03-31", [420, 1980]]),
                "{first}"
            );
        },
    );
    each(
        [
            "month,day,from,to,dep,arr\n3,31,X,Y,7:00,8:00\nApr,1,Y,X,9:00,10:00",
            "from,to,dep,arr\nX,Y,31 Mar 07:00,31 Mar 08:00\nY,X,1 Apr 09:00,1 Apr 10:00",
            "from,to,dep,arr\nX,Y,03/31 07:00,03/31 08:00\nY,X,04/01 09:00,04/01 10:00",
        ],
        |table| {
            assert_eq!(
                departures(table),
                json!(["2001-03-31", [420, 1980]]),
                "{table}"
            );
            assert_eq!(
                clean(table, json!({"year": 2026}))["instance"]["start"],
                "2026-03-31"
            );
        },
    );
    assert_eq!(departures(&table("31 Dec", "1 Jan"))[1], json!([420, 1980]));
    assert_eq!(departures(&table("29 Feb", "1 Mar"))[1], json!([420, 1980]));
    for (days, second) in [("28 days", 1980), ("29 days", 3420)] {
        assert_eq!(
            answered(&table("28 Feb", "1 Mar"), json!({}), days)["instance"]["legs"][1]["departure"],
            second
        );
    }
}

#[test]
fn a_spreadsheets_day_zero_is_no_date() {
    each(
        [
            ("1899-12-30", "1899-12-31"),
            ("12/30/1899", "12/30/1899"),
            ("1899-12-31", "1900-01-01"),
            ("00.01.1900", "01.01.1900"),
            ("1900-01-01", "1900-01-02"),
        ],
        |(zero, next)| {
            let table = format!(
                "from,to,dep,arr\nX,Y,{zero} 23:30:00,{next} 00:30:00\nY,X,{zero} 07:00:00,{zero} 08:00:00"
            );
            assert_eq!(departures(&table), json!([null, [1410, 420]]), "{zero}");
        },
    );
    assert_eq!(
        departures("from,to,date,dep,arr\nX,Y,2026-03-02,1899-12-30 07:00,1899-12-30 08:00"),
        json!(["2026-03-02", [420]])
    );
}

#[test]
fn days_of_operation_make_one_week() {
    let table = |name: &str, first: &str, second: &str| {
        format!("from;to;dep;arr;{name}\nX;Y;7:00;8:00;{first}\nY;X;9:00;10:00;{second}")
    };
    let week = json!([null, [420, 3300, 6180, 7740, 9180]]);
    each(
        [
            ("Days", "135", "67"),
            ("Day", "135", "67"),
            ("DOW", "1.3.5..", ".....67"),
            ("Freq", "1,3,5", "6-7"),
            ("Verkehrstage", "Mo, Mi, Fr", "Sa-So"),
            ("daysOfWeek", "Monday,Wednesday,Friday", "weekends"),
            ("Operates", "MWF", "SaSu"),
            ("Days of operation", "M.W.F..", "X12345"),
            ("Days", "1010100", "0000011"),
            ("M;T;W;T;F;S;S", "x;;x;;x;;", ";;;;;x;x"),
            (
                "Day1;Day2;Day3;Day4;Day5;Day6;Day7",
                "1;0;1;0;1;0;0",
                "0;0;0;0;0;1;1",
            ),
            ("Days", "Mon Wed Fri only", "Sat Sun only"),
            ("Days", "Mon/Wed/Fri", "Sat & Sun"),
            ("Mon;Tue;Wed;Thu;Fri;Sat;Sun", "1;0;1;0;1;0;0", ";;;;;x;x"),
        ],
        |(name, first, second)| {
            assert_eq!(departures(&table(name, first, second)), week, "{name}");
        },
    );
    assert_eq!(
        clean(&table("Days", "135", "67"), json!({}))["instance"]["weekly"],
        true
    );
    let unnamed = table("Ops", "135", "67");
    assert_eq!(
        column(
            &answered(&unnamed, json!({}), "days of operation"),
            "legs",
            "departure"
        ),
        week[1]
    );
    let daily = json!({"columns": {"Days": "ignore"}});
    assert_eq!(
        column(
            &clean(&table("Days", "135", "67"), daily),
            "legs",
            "departure"
        ),
        json!([420, 540])
    );
    assert_eq!(
        departures(&table("days", "daily", "1234567")),
        json!([null, [420, 540]])
    );
    refusal(
        &table("Days", "135", "often"),
        json!({}),
        &["line 3", "`often`"],
    );
}

#[test]
fn scheduled_times_are_read_and_actual_ones_are_not() {
    each(
        [
            "year,month,day,dep_time,sched_dep_time,dep_delay,arr_time,sched_arr_time,arr_delay,carrier,flight,tailnum,origin,dest,air_time,distance,hour,minute,time_hour\n\
         2026,3,2,712,700,12,851,835,16,ZZ,301,N1,BOS,BWI,70,369,7,0,2026-03-02 07:00:00\n2026,3,2,NA,920,NA,NA,1050,NA,ZZ,302,N1,BWI,BOS,NA,369,9,20,2026-03-02 09:00:00",
            "YEAR,MONTH,DAY,DAY_OF_WEEK,AIRLINE,FLIGHT_NUMBER,TAIL_NUMBER,ORIGIN_AIRPORT,DESTINATION_AIRPORT,SCHEDULED_DEPARTURE,DEPARTURE_TIME,DEPARTURE_DELAY,TAXI_OUT,WHEELS_OFF,SCHEDULED_TIME,ELAPSED_TIME,AIR_TIME,DISTANCE,SCHEDULED_ARRIVAL,ARRIVAL_TIME,DIVERTED,CANCELLED\n\
         2026,3,2,1,ZZ,301,N1,BOS,BWI,0700,0712,12,9,0721,95,99,70,369,0835,0851,0,0\n2026,3,2,1,ZZ,302,N1,BWI,BOS,0920,0925,5,9,0934,90,88,66,369,1050,1053,0,0",
            "Year,Quarter,Month,DayofMonth,DayOfWeek,FlightDate,Flight_Number,OriginAirportID,Origin,OriginCityName,DestAirportID,Dest,DestCityName,CRSDepTime,DepTime,DepDel15,DepTimeBlk,CRSArrTime,ArrTime,ActualElapsedTime,Flights,DistanceGroup\n\
         2026,1,3,2,1,2026-03-02,301,10721,BOS,Boston,10821,BWI,Baltimore,700.0,712.0,0,0700-0759,835.0,851.0,99,1,2\n2026,1,3,2,1,2026-03-02,302,10821,BWI,Baltimore,10721,BOS,Boston,920.0,,,0900-0959,1050.0,,,1,2",
            "date,from,to,Departure,Planned departure,Arrival,Planned arrival\n2026-03-02,BOS,BWI,07:12,07:00,08:51,08:35\n2026-03-02,BWI,BOS,09:25,09:20,10:53,10:50",
            "date,from,to,STD,ATD,STA,ATA,Block\n2026-03-02,BOS,BWI,07:00,07:12,08:35,08:51,1\n2026-03-02,BWI,BOS,09:20,09:25,10:50,10:53,2",
            "date,block,from,to,SOBT,AOBT,SIBT,AIBT\n2026-03-02,101,BOS,BWI,07:00,07:12,08:35,08:51\n2026-03-02,101,BWI,BOS,09:20,09:25,10:50,10:53",
            "date,block_id,from,to,dep,arr\n2026-03-02,7,BOS,BWI,07:00,08:35\n2026-03-02,9,BWI,BOS,09:20,10:50",
        ],
        |table| {
            let read = clean(table, json!({}));
            assert_eq!(
                json!([
                    read["instance"]["start"],
                    column(&read, "legs", "from"),
                    column(&read, "legs", "departure"),
                    column(&read, "legs", "arrival")
                ]),
                json!(["2026-03-02", ["BOS", "BWI"], [420, 560], [515, 650]])
            );
        },
    );
}

#[test]
fn times_headed_as_utc_are_not_shifted_again() {
    each(
        [
            "from,to,dep UTC,arr UTC\nARN,HEL,07:00,11:00\nairport,offset\nARN,+1\nHEL,+2",
            "from,to,dep UTC,arr local\nARN,HEL,07:00,13:00\nairport,offset\nARN,+1\nHEL,+2",
            "from,to,dep local,arr local,dep UTC,arr UTC,dep offset,arr offset\nARN,HEL,08:00,13:00,07:00,11:00,1,2",
        ],
        |table| {
            let leg = &reading(table, json!({}))["instance"]["legs"][0];
            assert_eq!(
                json!([leg["departure"], leg["arrival"]]),
                json!([420, 660]),
                "{table}"
            );
        },
    );
    refusal(
        "from,to,dep (local),arr (local)\nARN,HEL,07:00,09:00",
        json!({}),
        &["headed as local"],
    );
}

#[test]
fn a_number_that_may_be_a_clock_reading_is_not_guessed() {
    let arrival = |read: Value| read["instance"]["legs"][0]["arrival"].clone();
    let lasting = |duration: &str| format!("from,to,dep,duration\nX,Y,7:00,{duration}");
    assert_eq!(arrival(answered(&lasting("1.30"), json!({}), "01:30")), 510);
    assert_eq!(arrival(answered(&lasting("1.30"), json!({}), "01:18")), 498);
    assert_eq!(arrival(clean(&lasting("0130"), json!({}))), 510);
    assert_eq!(arrival(clean(&lasting("1.5"), json!({}))), 510);
    let bare = "from,to,dep,arr\nX,Y,630,745";
    assert_eq!(arrival(answered(bare, json!({}), "06:30")), 465);
    assert_eq!(arrival(answered(bare, json!({}), "10:30")), 745);
    assert_eq!(
        column(
            &answered(
                "from,to,dep,arr\nX,Y,0.25,0.3125\nY,X,0.5,0.55",
                json!({}),
                "12:00"
            ),
            "legs",
            "departure"
        ),
        json!([360, 720])
    );
}

#[test]
fn the_next_day_may_be_marked_in_the_time_or_beside_it() {
    each(
        [
            "from,to,dep,arr\nX,Y,2330,0035+1",
            "from,to,date,dep,arr,arr day\nX,Y,2026-03-02,23:30,00:35,+1",
        ],
        |table| {
            assert_eq!(
                reading(table, json!({}))["instance"]["legs"][0]["arrival"],
                1475,
                "{table}"
            );
        },
    );
    refusal(
        "from,to,dep,arr,crew\nX,Y,7:00,8:00,6",
        json!({}),
        &["`crew`"],
    );
}

#[test]
fn a_date_without_a_year_is_no_day_of_operation() {
    for date in ["1# Mar", "Mar 1#", "3/1#", "1#-Mar", "1#.03."] {
        let (first, second) = (date.replace('#', "4"), date.replace('#', "5"));
        let table = format!("date,from,to,dep,arr\n{first},X,Y,7:00,8:00\n{second},Y,X,9:00,10:00");
        assert_eq!(
            departures(&table),
            json!(["2001-03-14", [420, 1980]]),
            "{date}"
        );
    }
}

#[test]
fn every_hub_of_a_network_of_hubs_is_proposed_as_a_base() {
    let bases = |routes: &[(&str, &str)]| {
        let mut table = String::from("from,to,dep,arr");
        for (from, destinations) in routes {
            for to in destinations.chars() {
                table += &format!("\n{from},{to},7:00,8:00\n{to},{from},9:00,10:00");
            }
        }
        reading(&table, json!({}))["instance"]["bases"].clone()
    };
    let large = ("BIG", "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    assert_eq!(bases(&[large, ("SML", "AB1")]), json!(["BIG", "SML"]));
    assert_eq!(bases(&[large, ("SML", "1")]), json!(["BIG"]));
}

#[test]
fn dates_under_an_unknown_heading_are_asked_about() {
    each(
        [
            "Operating date,from,to,dep,arr",
            "Date of operation,from,to,dep,arr",
            "date,from,to,Dep (UTC),Arr (UTC)",
        ],
        |header| {
            let table = format!("{header}\n2026-03-02,A,B,07:00,08:00\n2026-03-03,B,A,07:00,08:00");
            let departures = column(&clean(&table, json!({})), "legs", "departure");
            assert_eq!(departures, json!([420, 1860]), "{header}");
        },
    );
    let table = "Week,from,to,dep,arr\n2026-03-02,A,B,07:00,08:00\n2026-03-03,B,A,07:00,08:00";
    assert_eq!(
        answered(table, json!({}), "date")["instance"]["start"],
        "2026-03-02"
    );
}

#[test]
fn the_legs_of_a_week_are_named_by_their_weekdays() {
    let read = clean("flight,from,to,dep,arr,days\n1,X,Y,7:00,8:00,15", json!({}));
    assert_eq!(column(&read, "legs", "id"), json!(["1@Mon", "1@Fri"]));
    let sheets = [
        ("Tuesday", "from|to|dep|arr\nY|X|9:00|10:00"),
        ("Monday", "from|to|dep|arr\nX|Y|7:00|8:00"),
    ];
    let read = reading_of(&workbooks::book(&sheets), json!({}));
    assert_eq!(
        json!([
            read["instance"]["weekly"],
            column(&read, "legs", "departure")
        ]),
        json!([true, [1980, 420]])
    );
}
