use tanner_core::batch::{Tile, decode_all};
use tanner_core::{
    Channel, Conditions, Decibels, Decoded, Decoder, Error, Key, Probability, Puncturing, Received,
    Sigma, Stream, Word,
};

fn symbols(flip: f64) -> Conditions {
    Conditions::symbols(Probability::new(flip).unwrap(), Probability::ZERO).unwrap()
}

/// Delivers every bit intact, in any form.
struct Wire(Conditions);

impl Channel for Wire {
    fn conditions(&self) -> Conditions {
        self.0
    }

    fn transmit(&self, word: &Word, _: &mut Stream) -> Result<Received, Error> {
        Received::from_values(
            word.iter().map(|bit| if bit { -1.0 } else { 1.0 }).collect::<Vec<_>>(),
            self.0,
        )
    }
}

/// Reports everything that it was given.
struct Echo;

impl Decoder for Echo {
    fn decode(&mut self, received: &Received) -> Result<Decoded, Error> {
        let certain = received.values().iter().filter(|value| value.is_infinite()).count();
        Ok(Decoded::new(received.hard_decisions(), true)
            .with_undecided(&received.erasures())
            .with_iterations(certain as u32)
            .with_counters([received.key().stream().bits()]))
    }

    fn counters(&self) -> &'static [&'static str] {
        &["draw"]
    }
}

#[test]
fn a_tile_erases_punctured_bits_and_is_sure_of_shortened_ones() {
    let mut stream = Key::new(1).stream();
    for round in 0..200 {
        let mut positions: Vec<_> = (0..12).collect();
        stream.shuffle(&mut positions);
        let (punctured, shortened) =
            (&positions[..stream.below(6)], &positions[6..6 + stream.below(6)]);
        let puncturing = Puncturing::new(12, punctured, shortened).unwrap();
        let wire = Wire([Conditions::llrs(), symbols(0.1)][round % 2]);
        let (planes, mut tile): (Vec<_>, _) =
            ((0..12).map(|_| stream.bits()).collect(), Tile::default());
        tile.receive(&wire, &puncturing, &planes, &mut stream).unwrap();

        let lane = stream.below(64);
        let sent: Word = puncturing.sent().map(|j| planes[j] >> lane & 1 == 1).collect();
        let frame = wire.transmit(&sent, &mut stream).unwrap().depuncture(&puncturing).unwrap();
        assert_eq!(tile.frame(lane), frame);
        assert_eq!(Word::from_planes(tile.hard().ones, lane), frame.hard_decisions());
        assert_eq!(Word::from_planes(tile.hard().erased, lane), frame.erasures());
        for (j, value) in frame.values().iter().enumerate() {
            assert_eq!(
                (*value == 0.0, *value == f32::INFINITY),
                (punctured.contains(&j), shortened.contains(&j))
            );
            assert!(!value.is_normal() || (*value < 0.0) == (planes[j] >> lane & 1 == 1));
        }
    }
}

#[test]
fn a_batch_gives_each_frame_its_own_result() {
    let (mut stream, puncturing) = (Key::new(2).stream(), Puncturing::new(70, &[], &[3]).unwrap());
    for conditions in [Conditions::samples(Sigma::new(1.0).unwrap()), symbols(0.1), symbols(0.5)] {
        let mut frame = |index| {
            let values: Vec<_> = (0..69).map(|_| (stream.gaussian() * 40.0).round()).collect();
            let frame = Received::from_values(values, conditions).unwrap();
            frame.depuncture(&puncturing).unwrap().with_key(Key::new(index))
        };
        let frames: Vec<_> = (0..150).map(&mut frame).collect();
        let singly: Vec<_> = frames.iter().map(|frame| Echo.decode(frame).unwrap()).collect();
        assert_eq!(decode_all(&mut Echo, &frames).unwrap(), singly);
    }
}

#[test]
fn a_useless_channel_has_llrs_of_zero_and_keeps_its_symbols() {
    let frame = Received::from_values([1.0, -1.0], symbols(0.5)).unwrap();
    assert_eq!(
        (frame.values(), frame.hard_decisions().to_string()),
        (&[0.0, 0.0][..], "01".into())
    );
    assert_eq!(
        *Received::from_values([1.0, 0.0], symbols(0.0)).unwrap().llrs(),
        [f32::INFINITY, 0.0]
    );
}

#[test]
fn bad_values_are_refused_with_their_place() {
    assert_eq!(Received::from_llrs([1.0, f32::NAN]), Err(Error::NotANumber { position: 1 }));
    assert_eq!("012".parse::<Word>(), Err(Error::NotABit { position: 2, found: '2' }));
    assert!(
        Probability::new(1.5).is_err()
            && Sigma::new(0.0).is_err()
            && Decibels::new(f64::NAN).is_err()
    );
    assert!(Decibels::new(1e300).unwrap_err().to_string().ends_with("but is 1e300"));
    assert!(Puncturing::new(4, &[1], &[1]).is_err() && Puncturing::new(4, &[4], &[]).is_err());
    let ragged = [Received::from_llrs([1.0]).unwrap(), Received::from_llrs([1.0, 2.0]).unwrap()];
    assert_eq!(decode_all(&mut Echo, &ragged), Err(Error::Length { expected: 1, found: 2 }));
}

#[test]
fn eb_n0_of_zero_at_rate_one_half_is_a_sigma_of_one() {
    assert!(
        (Sigma::from_ebn0(Decibels::new(0.0).unwrap(), 0.5).unwrap().get() - 1.0).abs() < 1e-12
    );
}
