//! The standard workloads, with each peer's fastest setting for the same job.

use anyhow::Result;

use super::programs::Job;
use super::race::race;
use super::table::{Bench, heading, row};

pub(super) const PEG: &str = "peg:n=1008:m=504:dv=3:seed=1";

pub(super) struct Workload {
    pub name: &'static str,
    pub job: Job,
    aff3ct: Option<&'static str>,
    /// Its older layered decoder, which is the faster on some processors.
    aff3ct_legacy: Option<&'static str>,
    /// Its nearest decoder, where it has one.
    ldpc_toolbox: Option<&'static str>,
}

pub(super) const SUM_PRODUCT: Workload = Workload {
    name: "sum-product",
    job: Job { code: PEG, decoder: "sum-product:iterations=50", point: "--ebn0 2.5" },
    aff3ct: Some(
        "-m 2.5 -M 2.5 -i 50 --mdm-implem FAST --dec-type BP_FLOODING --dec-implem SPA --dec-simd INTER",
    ),
    aff3ct_legacy: None,
    ldpc_toolbox: Some("--decoder Tanhf32 --min-ebn0 2.5 --max-ebn0 2.5 --max-iter 50"),
};
pub(super) const MIN_SUM_F32: Workload = Workload {
    name: "min-sum f32",
    job: Job { code: PEG, decoder: "min-sum:iterations=20", point: "--ebn0 3" },
    aff3ct: Some(
        "-m 3 -M 3 -i 20 --mdm-implem FAST --dec-type BP_HORIZONTAL_LAYERED --dec-simd INTER \
             --dec-implem NMS --dec-norm 0.75",
    ),
    aff3ct_legacy: Some(
        "-m 3 -M 3 -i 20 --mdm-implem FAST --dec-type BP_HORIZONTAL_LAYERED_LEGACY --dec-simd INTER \
         --dec-implem NMS --dec-norm 0.75",
    ),
    ldpc_toolbox: Some("--decoder HLAminstarf32 --min-ebn0 3 --max-ebn0 3 --max-iter 20"),
};
pub(super) const MIN_SUM_I8: Workload = Workload {
    name: "min-sum i8",
    job: Job { code: PEG, decoder: "min-sum:iterations=20:precision=i8", point: "--ebn0 3" },
    aff3ct: Some(
        "-m 3 -M 3 -i 20 --mdm-implem FAST --dec-type BP_HORIZONTAL_LAYERED --dec-simd INTER \
             --dec-implem OMS --dec-off 2 -p 8 --qnt-implem FAST --qnt-bits 6 --qnt-dec 2",
    ),
    aff3ct_legacy: None,
    ldpc_toolbox: Some("--decoder HLAminstari8 --min-ebn0 3 --max-ebn0 3 --max-iter 20"),
};
const WATERFALL: Workload = Workload {
    name: "waterfall",
    job: Job { point: "--ebn0 2", ..MIN_SUM_I8.job },
    aff3ct: Some(
        "-m 2 -M 2 -i 20 --mdm-implem FAST --dec-type BP_HORIZONTAL_LAYERED --dec-simd INTER \
             --dec-implem OMS --dec-off 2 -p 8 --qnt-implem FAST --qnt-bits 6 --qnt-dec 2",
    ),
    aff3ct_legacy: None,
    ldpc_toolbox: Some("--decoder HLAminstari8 --min-ebn0 2 --max-ebn0 2 --max-iter 20"),
};
/// AFF3CT's 8-bit decoder has an offset and no scale, and here that fails a little less often.
const WATERFALL_OFFSET: Workload = Workload {
    name: "waterfall, offset",
    job: Job { decoder: "min-sum:iterations=20:precision=i8:scale=1:offset=0.5", ..WATERFALL.job },
    ldpc_toolbox: None,
    ..WATERFALL
};
pub(super) const LONG_CODE: Workload = Workload {
    name: "long code",
    // At the default scale of 0.75 this code has an error floor, in f32 too, and AFF3CT runs unscaled.
    job: Job {
        code: "dvb-s2:frame=normal:rate=1/2",
        decoder: "min-sum:iterations=20:precision=i8:scale=0.875",
        point: "--ebn0 2",
    },
    aff3ct: Some(
        "-m 2 -M 2 -i 20 --mdm-implem FAST --dec-type BP_HORIZONTAL_LAYERED --dec-simd INTER \
             --dec-implem OMS --dec-off 0 -p 8 --qnt-implem FAST --qnt-bits 4 --qnt-dec 2 --mdm-no-sig2",
    ),
    ..WATERFALL
};
pub(super) const GALLAGER_A: Workload = Workload {
    name: "Gallager A",
    job: Job { code: PEG, decoder: "gallager-a:iterations=50", point: "--p 0.02" },
    aff3ct: Some(
        "-m 0.02 -M 0.02 -i 50 --chn-type BSC --mdm-type OOK -E EP --dec-type BP_FLOODING --dec-implem GALA",
    ),
    aff3ct_legacy: None,
    ldpc_toolbox: None,
};
pub(super) const BIT_FLIPPING: Workload = Workload {
    name: "bit flipping",
    job: Job { code: PEG, decoder: "wbf:alpha=0.2:iterations=100", point: "--ebn0 4" },
    aff3ct: Some(
        "-m 4 -M 4 -i 100 --mdm-implem FAST --dec-type BIT_FLIPPING --dec-implem MWBF --dec-mwbf-factor 0.2",
    ),
    aff3ct_legacy: None,
    ldpc_toolbox: None,
};
/// AFF3CT has neither of these, so they run beside its weighted bit flipping.
pub(super) const GDBF: Workload =
    Workload { name: "GDBF", job: Job { decoder: "gdbf", ..BIT_FLIPPING.job }, ..BIT_FLIPPING };
pub(super) const TABU: Workload =
    Workload { name: "tabu", job: Job { decoder: "tabu", ..BIT_FLIPPING.job }, ..BIT_FLIPPING };

/// The peers are not given punctured codes, so only an older Tanner runs beside these.
const fn ours_alone(
    name: &'static str,
    code: &'static str,
    decoder: &'static str,
    point: &'static str,
) -> Workload {
    Workload {
        name,
        job: Job { code, decoder, point },
        aff3ct: None,
        aff3ct_legacy: None,
        ldpc_toolbox: None,
    }
}

const ALL: [Workload; 13] = [
    SUM_PRODUCT,
    MIN_SUM_F32,
    MIN_SUM_I8,
    WATERFALL,
    WATERFALL_OFFSET,
    LONG_CODE,
    ours_alone("5G sum-product", "5g:bg=1:z=384", "sum-product", "--ebn0 1"),
    ours_alone("short 5G", "5g:k=200:n=600", "min-sum:precision=i8", "--ebn0 3"),
    ours_alone(
        "64-QAM",
        "5g:k=4224:n=8448",
        "none",
        "--modulation 64-qam --ebn0 7 --source random",
    ),
    GALLAGER_A,
    BIT_FLIPPING,
    GDBF,
    TABU,
];

pub(super) fn measure(bench: &Bench) -> Result<()> {
    let columns = ["Workload", "Program", "Frames/s", "Tanner is faster by", "FER (errors)"];
    heading("Workloads, on one thread with the zero word", &columns);
    for workload in ALL.iter().filter(|workload| bench.wants(workload.name)) {
        let (programs, code) = (&bench.programs, bench.programs.code_file(workload.job.code)?);
        let entrants = [
            ("Tanner", Some(programs.tanner(workload.job, ""))),
            ("older Tanner", programs.older(workload.job)),
            ("AFF3CT", workload.aff3ct.and_then(|flags| programs.aff3ct(&code, flags))),
            (
                "AFF3CT, legacy",
                workload.aff3ct_legacy.and_then(|flags| programs.aff3ct(&code, flags)),
            ),
            (
                "ldpc-toolbox",
                workload.ldpc_toolbox.and_then(|flags| programs.ldpc_toolbox(&code, flags)),
            ),
        ];
        let (names, contenders): (Vec<_>, Vec<_>) =
            entrants.into_iter().filter_map(|(name, contender)| Some((name, contender?))).unzip();
        let records = race(bench.arguments.rounds, &contenders)?;
        for (place, (name, record)) in names.into_iter().zip(&records).enumerate() {
            let (title, ratio) = match place {
                0 => (workload.name, String::new()),
                _ => ("", records[0].over(record).to_string()),
            };
            row(&[
                title.into(),
                name.into(),
                record.rate().to_string(),
                ratio,
                record.error_rate(),
            ]);
        }
    }
    Ok(())
}
