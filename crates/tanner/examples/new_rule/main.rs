//! A message-passing rule of your own, beside min-sum: `cargo run --release --example new_rule`.

mod rising_scale;

use tanner::message_passing::{MessagePassing, MinSum};
use tanner::sim::{Limits, Point, Row, Simulation};

fn compare(limits: Limits) -> Result<Vec<Row>, Box<dyn std::error::Error>> {
    let code = tanner::codes::construct::peg(1008, 504, 3, 1)?;
    let ours = MessagePassing::new(&code, rising_scale::RisingScale, Default::default())?;
    let simulation = Simulation::new("PEG (1008, 504)", &code)
        .decoder("rising-scale", ours)
        .decoder("min-sum", MinSum::new(&code, Default::default())?);
    Ok(simulation.points(Point::sweep("1.5,2", Point::ebn0)?).limits(limits).run()?)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for row in compare(Limits::default())? {
        println!("{}: FER {:.2e}", row.setup, row.fer().value);
    }
    Ok(())
}

#[test]
fn the_new_rule_has_a_waterfall_of_its_own() {
    let rows = compare(Limits::exactly(640)).unwrap();
    assert!(rows[1].fer().high < rows[0].fer().low && rows[0].fer().high < 0.5);
    assert_ne!(rows[0].counts, rows[2].counts);
}
