use tanner_codes::files::{self, ErrorKind, Format, Note, ReadOptions};
use tanner_codes::{Code, Matrix, Puncturing, QuasiCyclic};

use crate::{ALIST, hamming, samples};

pub(crate) fn written(code: &Code, format: Format) -> Result<(Vec<u8>, Vec<Note>), files::Error> {
    let mut bytes = Vec::new();
    files::write_to(&mut bytes, code, format).map(|notes| (bytes, notes))
}

/// Its first block column is punctured.
fn sample() -> Code {
    let entries = [(0, 0, 1), (0, 1, 0), (0, 3, 2), (1, 0, 0), (1, 2, 2), (1, 3, 1)];
    let code = Code::from(QuasiCyclic::new(3, 2, 4, entries).unwrap());
    code.with_puncturing(Puncturing::new(12, &[0, 1, 2], &[]).unwrap()).unwrap()
}

#[test]
fn an_alist_is_written_columns_first_and_padded() {
    assert_eq!(written(&hamming().into(), Format::Alist).unwrap(), (ALIST.into(), vec![]));
}

#[test]
fn the_files_of_the_first_release_open() {
    let paths = samples("release-0.1");
    assert_eq!(paths.len(), 7);
    for path in paths {
        let code = files::read(&path, &ReadOptions::default()).unwrap().code;
        assert_eq!(code.matrix(), sample().matrix(), "{path:?}");
        let format = Format::for_writing(&path).unwrap();
        let is_punctured = [Format::Qc, Format::EdgeList, Format::Graphviz].contains(&format);
        assert_eq!(code.puncturing() == sample().puncturing(), is_punctured, "{path:?}");
    }
}

/// These have more rows than columns, empty rows, and a shortened bit.
#[test]
fn the_first_release_s_files_of_a_tall_matrix_open_as_written() {
    let rows = [vec![0, 3], vec![1, 2], vec![2], vec![3], vec![], vec![]];
    let (matrix, paths) = (Matrix::from_rows(4, rows).unwrap(), samples("release-0.1-tall"));
    assert_eq!(paths.len(), 7);
    for path in paths {
        let reading = files::read(&path, &ReadOptions::default()).unwrap();
        assert_eq!((reading.code.matrix(), &reading.notes[..]), (&matrix, &[][..]), "{path:?}");
        let is_cut = [Format::EdgeList, Format::Graphviz].contains(&reading.format);
        assert_eq!(*reading.code.puncturing() == Puncturing::new(4, &[0], &[2]).unwrap(), is_cut);
    }
}

#[test]
fn shifts_are_found_in_a_matrix_that_came_without_them() {
    let (bytes, _) = written(&sample().matrix().clone().into(), Format::Qc).unwrap();
    assert_eq!(bytes, b"4 2 3\n\n1 0 -1 2\n0 -1 2 1\n");
}

#[test]
fn a_refused_write_leaves_the_old_file_and_no_other() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("h.QC");
    assert_eq!(files::write(&path, &sample(), None).unwrap(), []);
    for path in [&path, &path.with_extension("xlsx")] {
        let error = files::write(path, &hamming().into(), None).unwrap_err();
        assert_eq!((error.kind(), error.path()), (ErrorKind::Unsupported, Some(&**path)));
    }
    let failing = |out: &mut dyn std::io::Write| {
        out.write_all(b"half").and(Err(std::io::ErrorKind::StorageFull.into()))
    };
    tanner_core::internal::replace_file(&path, failing).unwrap_err();
    assert_eq!(files::read(&path, &ReadOptions::default()).unwrap().code.id(), sample().id());
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn a_file_keeps_its_links_and_permissions() {
    use std::fs;
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir().unwrap();
    let [file, link] = ["file", "link.alist"].map(|name| folder.path().join(name));
    fs::write(&file, "old").unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&file, &link).unwrap();
    files::write(&link, &hamming().into(), None).unwrap();
    assert_eq!(fs::read_to_string(&file).unwrap(), ALIST);
    assert_eq!(file.metadata().unwrap().permissions().mode() & 0o777, 0o640);
}
