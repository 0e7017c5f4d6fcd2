//! The commands that the manual shows really run.

use crate::harness::*;

/// The lines of a page's fenced blocks in this language.
fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced
        .filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
        .flat_map(str::lines)
}

/// The commands in a page's `sh` blocks, leaving out those that need other programs.
fn commands(page: &str) -> Vec<String> {
    let text = std::fs::read_to_string(repository().join(page)).unwrap().replace("\\\n", " ");
    let is_ours =
        |line: &&str| ["tanner ", "echo ", "printf "].iter().any(|word| line.starts_with(word));
    blocks(&text, "sh").map(str::trim).filter(is_ours).map(String::from).collect()
}

#[cfg(unix)]
fn run_page(page: &str) -> (Folder, String) {
    let (folder, commands) = (Folder::new(), commands(page));
    assert!(!commands.is_empty(), "{page} shows no command");
    std::os::unix::fs::symlink(repository().join("codes"), folder.path("codes")).unwrap();
    let run = |line| succeed(folder.program("bash", "-o pipefail -c").arg(line), b"").0;
    let printed = commands.into_iter().map(run).collect();
    (folder, printed)
}

/// Runs a page, which must print the lines of its `text` blocks.
#[cfg(unix)]
fn run_worked_page(page: &str) -> Folder {
    let (folder, printed) = run_page(page);
    for line in blocks(&std::fs::read_to_string(repository().join(page)).unwrap(), "text") {
        assert!(printed.contains(line), "{page} shows\n{line}\nbut prints\n{printed}");
    }
    folder
}

#[cfg(unix)]
#[test]
fn the_tutorial_prints_what_it_shows_and_leads_to_a_plot() {
    assert!(run_worked_page("docs/tutorial.md").read("fer.svg").contains("min-sum"));
}

#[cfg(unix)]
#[test]
fn the_design_page_leads_from_a_protograph_to_a_figure_with_two_codes_and_the_bound() {
    let figure = run_worked_page("docs/design.md").read("design.svg");
    assert!(["my.qc", "ccsds-ar4ja", "meta-converse"].iter().all(|name| figure.contains(name)));
}

#[cfg(unix)]
#[test]
fn the_commands_on_thresholds_and_bounds_run() {
    run_page("docs/thresholds.md");
    run_page("docs/bounds.md");
}

#[cfg(unix)]
#[test]
fn the_pages_on_cascades_and_syndromes_print_what_they_show() {
    run_worked_page("docs/decoders/cascades.md");
    run_worked_page("docs/syndromes.md");
}

#[cfg(unix)]
#[test]
fn the_commands_on_plots_run() {
    run_worked_page("docs/plots.md");
}

#[cfg(unix)]
#[test]
fn the_commands_in_the_readme_run() {
    run_page("README.md");
}

#[cfg(unix)]
#[test]
fn the_commands_on_the_page_of_links_run() {
    assert!(run_page("docs/links.md").1.contains("errors after each transmission"));
}

#[test]
fn the_program_in_the_readme_is_the_tested_example() {
    let read = |path| std::fs::read_to_string(repository().join(path)).unwrap();
    let shown: Vec<_> = blocks(&read("README.md"), "rust").map(String::from).collect();
    assert!(shown.iter().any(|line| line.starts_with("fn main")));
    assert!(read("crates/message-passing/examples/one_frame.rs").contains(&shown.join("\n")));
}

#[test]
fn help_has_an_example_of_every_command_and_completions_know_them() {
    let folder = Folder::new();
    let (help, completions) = (folder.run("--help"), folder.run("completions fish"));
    let lines =
        help.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    let starts = lines.filter(|line| !line.starts_with("   "));
    let names: Vec<_> = starts.filter_map(|line| line.split_whitespace().next()).collect();
    assert!(names.contains(&"simulate"));
    for name in names.into_iter().filter(|&name| name != "help") {
        let help = folder.run(&format!("{name} --help"));
        assert!(help.split("Examples:").nth(1).unwrap().contains(&format!("tanner {name}")));
        assert!(completions.contains(&format!("-a \"{name}\"")), "{name}");
    }
}
