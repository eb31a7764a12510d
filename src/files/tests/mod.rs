mod written;

use std::io::Read;

use fastrand::Rng;

use super::*;
use crate::ring::testing::ctl;

/// The matrix and the number of its notes, or the error.
fn outcome(bytes: &[u8]) -> std::result::Result<(String, usize), String> {
    let shown = |contents| match contents {
        Contents::Numbers { real, imaginary: None } => real.to_string(),
        Contents::Numbers { real, imaginary: Some(imaginary) } => format!("{real} + {imaginary}i"),
        Contents::Literal(_) => "a literal".into(),
    };
    read(bytes, "f", None, ctl())
        .map(|loaded| (shown(loaded.contents), loaded.notes.len()))
        .map_err(|error| error.message())
}

const TABLES: &[(&str, &str, usize)] = &[
    ("1,2\n3,4\n", "[1, 2; 3, 4]", 0),
    ("1\t2\r\n3\t4", "[1, 2; 3, 4]", 0),
    ("1|2\r3|4\r", "[1, 2; 3, 4]", 0),
    (" 1   -2\n\n 3  +4e0 \n", "[1, -2; 3, 4]", 0),
    ("\"1\", \"−2\"\n,\n\"3\", \"1/2\"\n", "[1, -2; 3, 1/2]", 0),
    ("sep=;\n1;2\n3;4\n", "[1, 2; 3, 4]", 0),
    ("0,5;1,250\n3;4\n", "[1/2, 5/4; 3, 4]", 0),
    ("0,5 1,5\n2,5 3,5\n", "[1/2, 3/2; 5/2, 7/2]", 0),
    ("\"0,5\",2\n3,4\n", "[1/2, 2; 3, 4]", 0),
    ("1,2,,\n3,4,,\n,,,\n", "[1, 2; 3, 4]", 0),
    (",1,2\n,3,4\n", "[1, 2; 3, 4]", 0),
    ("# saved by numpy\n1.0e+00 2.5e-01\n", "[1, 1/4]", 0),
    ("1\n2\n3\n", "[1; 2; 3]", 0),
    ("100,200\n300,400\n", "[100, 200; 300, 400]", 0),
    ("\"V1\",\"V2\"\n\"1\",5,6\n\"2\",7,8\n", "[5, 6; 7, 8]", 2),
    ("x,y\n1,2\n", "[1, 2]", 1),
    ("Marks; spring, 2026\nname,x1,x2\nAda,1,2\nBo,3,4\n", "[1, 2; 3, 4]", 3),
    (",0,1\n0,5,6\n1,7,8\n", "[5, 6; 7, 8]", 2),
    (",2025,2026\nnorth,1,2\nsouth,3,4\n", "[1, 2; 3, 4]", 2),
    ("\"\",\"V1\",\"V2\"\n\"1\",5,6\n\"2\",7,8\n", "[5, 6; 7, 8]", 2),
    ("name,born,died\nCayley,1821,1895\nCramer,1704,1752\n", "[1821, 1895; 1704, 1752]", 2),
    ("\x1b[1;32m1\x1b[0m,2\n3,4\x1b[m\n", "[1, 2; 3, 4]", 0),
    ("Exercise 3\n\n1 2\n3 4\n", "[1, 2; 3, 4]", 1),
    ("%%MatrixMarket matrix coordinate pattern general\n2 3 2\n1 3\n2 1\n", "[0, 0, 1; 1, 0, 0]", 0),
    ("%%MatrixMarket matrix coordinate real skew-symmetric\n%\n2 2 1\n2 1 1.5D+00\n", "[0, -3/2; 3/2, 0]", 0),
    ("%%matrixmarket MATRIX array integer symmetric\n2 2\n1\n2\n3\n", "[1, 2; 2, 3]", 0),
    ("%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3\n", "[0, -1, -2; 1, 0, -3; 2, 3, 0]", 0),
    ("%%MatrixMarket matrix array real hermitian\n2 2\n1\n2\n3\n", "[1, 2; 2, 3]", 0),
    ("%%MatrixMarket matrix array complex general\n1 2\n1 2\n3 -4\n", "[1, 3] + [2, -4]i", 0),
    ("%%MatrixMarket matrix array complex general\n1 1\n1 0\n", "[1]", 0),
    ("%%MatrixMarket matrix array complex hermitian\n2 2\n1 0\n2 5\n3 0\n", "[1, 2; 2, 3] + [0, -5; 5, 0]i", 0),
    ("%%MatrixMarket matrix array complex skew-symmetric\n2 2\n2 5\n", "[0, -2; 2, 0] + [0, -5; 5, 0]i", 0),
    ("%%MatrixMarket matrix coordinate complex symmetric\n2 2 1\n2 1 0 .5\n", "[0, 0; 0, 0] + [0, 1/2; 1/2, 0]i", 0),
    ("# converted from MatrixMarket\n# MatrixMarket has more\n1,2\n", "[1, 2]", 0),
    ("1,2\n# old,\"x\n3,4\n#5,6\n#\"\n\"# a, b\",\n7,8 # last, \"9\n", "[1, 2; 3, 4; 7, 8]", 0),
    ("1 2 # first; 9\n3 4\n", "[1, 2; 3, 4]", 0),
    ("\"# of cats\",1,2\ndogs,3,4\n", "[1, 2; 3, 4]", 1),
    ("\"a\nb\",\"c \"\"d\"\", 5\"\n1,2\n", "[1, 2]", 1),
    ("\"New York\" 1 2\n\"Route 66\" 3 4\n", "[1, 2; 3, 4]", 1),
    ("\"1 2\"\n\"3 4\"\n", "[1, 2; 3, 4]", 0),
    ("5\" pipe,1,2\nelbow,3,4\n", "[1, 2; 3, 4]", 1),
    ("Oak; red,1,2\nElm|wych,3,4\n", "[1, 2; 3, 4]", 1),
    ("Marks, 2026\n\nAda;1,5;2\n", "[3/2, 2]", 2),
    ("1\n2\n3,5\n", "[1; 2; 7/2]", 0),
    ("Week 1,5\nWeek 2,7\n", "[5; 7]", 1),
    ("1.250,5;2\n1.000;1'000\n", "[2501/2, 2; 1000, 1000]", 1),
    ("\"1,234,000\",\"1,250\"\n", "[1234000, 1250]", 1),
    ("1 250\t2\n3\t4\n", "[1250, 2; 3, 4]", 0),
    ("1\u{202f}250 2\n", "[1250, 2]", 0),
    ("2026 results\nday,1st,2nd\n2026-01-05,1,2\n2026-01-06,3,4\n", "[1, 2; 3, 4]", 3),
    ("18-24,1,2\n65+,3,4\n", "[1, 2; 3, 4]", 1),
    ("3M,1,2\nAcme,3,4\n", "[1, 2; 3, 4]", 1),
    (",a,b\n5 kg,1,2\n6 kg,3,4\n", "[1, 2; 3, 4]", 2),
    ("1,2,north; east\n3,4,south\n", "[1, 2; 3, 4]", 1),
    ("a,b,remark\n1,2,\n3,4,x\n", "[1, 2; 3, 4]", 2),
    ("| year | 2025 | 2026 |\n|:-|-|-|\n| **a** | **1** | $-2$ |\n", "[1, -2]", 2),
    ("| | |\n|---|---|\n| 1 | 2 |\n", "[1, 2]", 0),
    ("a | b\n--- | ---\n1 | 2\n", "[1, 2]", 1),
    ("+---+---+\n| a | b |\n+===+===+\n| 1 | 2 |\n+---+---+\n", "[1, 2]", 1),
    ("```csv\nsep=;\n1;2\n```\n", "[1, 2]", 0),
    ("Here is table 3:\n~~~\n1 2\n~~~\nEnjoy.\n", "[1, 2]", 1),
    ("     [,1] [,2]\n[1,]    5    6\n[2,]    7    8\n", "[5, 6; 7, 8]", 2),
    ("[units]\nf(x),g(x)\n1,2\n", "[1, 2]", 2),
    ("[0:1) 1 2\n[1:2) 3 4\n", "[1, 2; 3, 4]", 1),
    ("a,1,2\n#2,3,4\nc,5,6\n", "[1, 2; 3, 4; 5, 6]", 1),
    ("Table 2: run 3 of 4\n\nAda ,89733\n", "[89733]", 2),
    ("2026 results\n\n;Route 66\n\"# of cats\";6\n", "[6]", 3),
    ("Ada 1\n\nBo 2\n\nCy 3\n", "[1; 2; 3]", 1),
    ("2024/25,1\n2025/26,2\n", "[1; 2]", 1),
    ("1+2i,3\n4-i,5\n", "[1, 3; 4, 5] + [2, 0; -1, 0]i", 0),
    (" (3.0e-01-1.0e+00j)  (1e+00+-2e-01j)\n", "[3/10, 1] + [-1, -1/5]i", 0),
    ("1.0000 + 2.0000i   3.0000 - 0.5000i\n", "[1, 3] + [2, -1/2]i", 0),
    ("1 + 2im,1/2 - 3/4*I\n", "[1, 1/2] + [2, -3/4]i", 0),
    ("z;w\n0,5+1,5i;2j\n", "[1/2, 0] + [3/2, 2]i", 1),
    ("(1+0j),(2+0j)\n", "[1, 2]", 0),
    ("0,-i\ni,0\n", "[0, 0; 0, 0] + [0, -1; 1, 0]i", 0),
    ("i,-i\n-i,i\n", "[0, 0; 0, 0] + [1, -1; -1, 1]i", 0),
    ("i,1+i\n-i,2\n", "[0, 1; 0, 2] + [1, 1; -1, 0]i", 0),
    ("i,j\n1,2\n", "[1, 2]", 1),
    ("i,j\n1,2i\n", "[1, 0] + [0, 2]i", 1),
    ("\"12 High St,\nFlat 2, 3\",1,2\nB,3,4\n", "[1, 2; 3, 4]", 1),
    ("\"Lot 1, 2, 3\n4, 5, 6\";1;2\nB;3;4\n", "[1, 2; 3, 4]", 1),
    ("1,2,\"one\n# two, 2\"\n3,4,other\n", "[1, 2; 3, 4]", 1),
    ("1 2\n# 3 4\n5 6\n", "[1, 2; 5, 6]", 0),
    ("# run 3 of 4\n1 2\n", "[1, 2]", 0),
    ("date,count\nMar 3 2026,7\n", "[7]", 2),
    ("start date,item count\nMar 3 2026,7\nApr 4 2026,8\n", "[7; 8]", 2),
    ("Lot 3 4,7,8\nLot 5 6,9,10\n", "[7, 8; 9, 10]", 1),
    ("Mar 3 2026,7.5\nMar 4 2026,8.5\n", "[15/2; 17/2]", 1),
    ("count,date\n7,3 Mar 2026 noon\n8,4 Mar 2026 noon\n", "[7; 8]", 2),
    ("code,count\nA;1,7\nB;2,8\n", "[7; 8]", 2),
    ("name;mass (g,dry)\nAda;1,5\n", "[3/2]", 2),
    ("name x y\nAda 1 2,5\nBo 3 4,5\n", "[1, 5/2; 3, 9/2]", 2),
    ("sep=,\nLot 3 4,7\n", "[7]", 1),
    ("Mar 3 2026,7\nMar 4 2026,8\n", "[7; 8]", 1),
    ("3 Mar 2026,7\n4-Mar-26,8\n", "[7; 8]", 1),
    ("place,count\nLot 3 4,7\n", "[7]", 2),
    ("a,1,2\nsep=b,3,4\n", "[1, 2; 3, 4]", 1),
    ("sep=a,1,2\nb,3,4\n", "[1, 2; 3, 4]", 1),
    ("\"sep=;\";;\n1,2;3,4\n", "[6/5, 17/5]", 0),
    ("+0,1,2\n5,6,7\n", "[0, 1, 2; 5, 6, 7]", 0),
    ("0 1 2\n5 6 7\n", "[0, 1, 2; 5, 6, 7]", 0),
    ("Total fat,1,2\nProtein,3,4\n", "[1, 2; 3, 4]", 1),
    ("## of cats,1,2\nfish,5,6\n", "[5, 6]", 1),
    ("i,1\n-i,2\n", "[0, 1; 0, 2] + [1, 0; -1, 0]i", 0),
    ("i,1\nii,2\n", "[1; 2]", 1),
    ("re,im\n1,2\n", "[1, 2]", 1),
    (",name,a,b\n3,x,1,2\n9,y,3,4\n", "[1, 2; 3, 4]", 3),
    ("id,name,a\n1,Ada,5\n2,Bo,6\n", "[5; 6]", 3),
    ("\"name\",\"a\"\n\"1\",\"Ada\",5\n\"2\",\"Bo\",6\n", "[5; 6]", 3),
    ("\"North “B”, upper\",1,2\nSouth,3,4\n", "[1, 2; 3, 4]", 1),
    ("“North, upper”,“1”,2\nSouth,3,4\n", "[1, 2; 3, 4]", 1),
    (" 0.15D+01 -0.25d-01\n", "[3/2, -1/40]", 0),
    ("a,b\n1,234\n5,678\n", "[1, 234; 5, 678]", 1),
    ("M =\n[1 2]\n[3 4] # last\n", "a literal", 0),
    ("f(x),g(x)\n1,2\n", "[1, 2]", 1),
    ("[ 1 -2]\n[ 3  4]\n", "a literal", 0),
    ("A = Matrix([[1, x],\n[2, 3]]);\n", "a literal", 0),
];

#[test]
fn reads_tables_as_people_save_them() {
    for &(text, matrix, notes) in TABLES {
        assert_eq!(outcome(text.as_bytes()), Ok((matrix.into(), notes)), "{text:?}");
    }
}

#[test]
fn refuses_what_it_could_misread_and_says_where() {
    for (text, message) in [
        ("1,2\n3,\n", "line 2, column 2: the cell is empty"),
        (",2\n3,4\n", "line 1, column 1: the cell is empty"),
        ("1,2\n\n\n3,4,5\n", "line 4, column 3: this row has 3 cells"),
        ("1 2 3\n4 5\n", "line 2, column 3: this row has 2 cells"),
        ("1,2\n3,four\n", "line 2, column 2: four is not a number"),
        ("l,2\n3,4\n", "line 1, column 1: l is not a number"),
        ("l 2\n3 4\n", "line 1, column 1: l is not a number"),
        ("NaN,NaN\n3,4\n", "line 1, column 1: NaN is not a number"),
        ("5%,1\n6%,2\n", "line 1, column 1: 5% is not a number"),
        ("1,2\n#N/A,#N/A\n", "line 2, column 1: #N/A is not a number"),
        ("1,2\n3,4\nTotal,6\n", "line 3, column 1: Total is not a number"),
        ("1,234;5\n6;7\n", "line 1, column 1: 1,234 is ambiguous"),
        ("5,\"1,234\"\n6,7\n", "line 1, column 2: 1,234 is ambiguous"),
        ("1.234;5\n6;7\n", "line 1, column 1: 1.234 is ambiguous"),
        ("0,5;1.5\n", "line 1, column 1: 0,5 is ambiguous"),
        ("1,234\n5,678\n", "line 1, column 1: 1,234 is ambiguous"),
        ("1,000,2\n3,000,4\n", "line 1, column 1: 1,000 is ambiguous"),
        ("1 000\n2 000\n", "line 1, column 1: 1 000 is ambiguous"),
        ("1 000,5\n2 000,5\n", "line 1, column 1: 1 000,5 is ambiguous"),
        ("1 1/2,2 1/4\n3 1/2,4 1/2\n", "1 1/2 is not a number"),
        ("1/2,2;3\n", "1/2,2 is ambiguous"),
        ("   a  b\n0  1  2\n1  3  4\n", "line 2, column 1: this column is ambiguous"),
        ("region,2025,2026\nnorth,1,2\n", "line 1, column 1: this line is ambiguous"),
        ("Sales\nregion,2025,2026\nnorth,1,2\n", "line 2, column 1: this line is ambiguous"),
        ("1\n\"\"\n3\n", "line 2, column 1: the cell is empty"),
        ("# type: diagonal matrix\n1\n1\n", "Octave"),
        ("% note\n%%MatrixMarket matrix array real general\n1 1\n1\n", "must start with %%MatrixMarket"),
        ("1,1/0\n", "line 1, column 2: division by zero"),
        ("a,b\n", "holds no numbers"),
        ("", "holds no numbers"),
        ("PK\x03\x04\0\0", "as a workbook"),
        ("1\0,\0", "is not text"),
        ("%%MatrixMarket matrix array quaternion general\n", "quaternion is not supported"),
        ("%%MatrixMarket matrix array complex general\n1 1\n1\n", "a real and an imaginary part"),
        ("%%MatrixMarket matrix array complex hermitian\n1 1\n1 2\n", "real numbers on its diagonal"),
        ("# MatrixMarket matrix coordinate real general\n2 2 1\n1 1 5\n", "must start with %%MatrixMarket"),
        ("1,2\n3,4\n5\n", "line 3, column 2: this row has 1 cell"),
        ("x,1,2\ny,3,4\nz;5;6\n", "line 3, column 2: this row has 1 cell"),
        ("\"a,1,2\n\"b,3,4\nc,5,6\n", "line 1, column 1: this quote is not closed"),
        ("\"a\nb\",c\n1,x1\n2,3\n", "line 3, column 2: x1 is not a number"),
        ("\"1\"2,3\n", "is not a number"),
        ("a,1,2\n#b,3,4\nc,5,6\n", "line 2, column 1: this line is ambiguous"),
        ("Ada 1,5\nBo 2,25\n", "Ada 1,5 is ambiguous"),
        ("Ada;EUR 1,50\nBo;EUR 2,25\n", "holds no numbers"),
        ("1 250,25\n2 500,5\n", "1 250,25 is ambiguous"),
        ("1 200; 3 400\n", "1 200 is ambiguous"),
        ("1 250\t3\n4 500\t6\n", "1 250 is ambiguous"),
        ("1 1/2\t2\n", "1 1/2 is not a number"),
        ("\"1,25.5\",2\n", "1,25.5 is not a number"),
        ("mass,a\n5 kg,1\n6 kg,2\n", "5 kg is not a number"),
        ("1+2i,3\n4-k,5\n", "line 2, column 1: 4-k is not a number"),
        ("p,a,b\n\"x\ny\",,2\nB,3,4\n", "column 2: the cell is empty"),
        ("1st\n\"u,\nv 2, 3\"\n", "holds no numbers"),
        ("1/2i,3\n", "1/2i is not a number"),
        ("1 +2i\n3 +4i\n", "1 +2i is ambiguous"),
        ("1,500+2i;3\n", "ambiguous"),
        ("1+2i,3\n4\n", "this row has 1 cell"),
        ("1,2,x\n3,4,2*y\n", "x is not a number"),
        ("1,2,three\n", "three is not a number"),
        ("a,b\n1,5%\n2,6%\n", "5% is not a number"),
        ("2025,2026,site\n1,2,north\n", "line 1, column 1: this line is ambiguous"),
        ("a,b\n1,5,north\n2,6,south\n", "line 2, column 1: this column is ambiguous"),
        ("| 1 | 2 |\n|---|---|\n| 3 | 4 |\n", "line 1, column 1: this line is ambiguous"),
        ("| a | b |\n|---|---|\n| 3 | 4 |\n| - | - |\n", "line 4, column 1: - is not a number"),
        ("```\n1 2\n```\n3 4\n", "line 3"),
        ("[1 2; 3 4]\n[5 6; 7 8]\n", "more than one statement"),
        ("[1 2]*[3; 4]\n", "not a matrix literal"),
        ("\n[1,\n load(\"f\")]\n", "line 3: this is not a matrix literal"),
        ("[1, 2, 3\n", "never closed"),
        ("[1 2]\n[3 4]\n\n[5 6]\n", "more than one statement"),
        ("Title\n[1 2 ab]\n[3 4 cd]\n", "ab] is not a number"),
        ("Exercise 3\n\nAda 5\nBo 6\n", "may be a title"),
        ("Lot 3 4,7\nLot 5 6,8\n", "Lot 3 4,7 is ambiguous"),
        ("date,count\n2026-03-03,about 7\n2026-03-04,8\n", "line 2"),
        ("Marks, spring\nAda 1,5\nBo 2,5\n", "Ada 1,5 is ambiguous"),
        ("7,5 New York\n8,5 San Jose\n", "7,5 New York is ambiguous"),
        ("x,y\n1 2,3\n4 5,6\n", "1 2 is not a number"),
        ("1,2\nsep=;\n3,4\n", "line 2"),
        ("0,1,2\n5,6,7\n", "numbers the columns"),
        ("1,2;3,4\n", "1,2 is ambiguous"),
        ("\"1,2\"\n\"3,4\"\n", "1,2 is ambiguous"),
        ("a,1,2\nb,3,4\nGrand total,4,6\n", "line 3, column 1: this line is ambiguous"),
        ("name,a,b\nAda,,\nBo,1,2\n", "line 2, column 2: the cell is empty"),
        ("\"a,1,2\nb\",3,4\nc,5,6\n", "this quote is ambiguous"),
        ("# of cats,1,2\nfish,5,6\n", "may be a comment"),
        ("#2026-01-05,1,2\n2026-01-06,5,6\n", "may be a comment"),
        ("i\n1\n2\n", "imaginary unit"),
        ("a,b\n1,0.5-100\n", "0.5-100 is not a number"),
        ("# type: matrix\n# ndims: 3\n1\n2\n", "Octave"),
        ("Mass\n1,5\n2,25\n", "this comma is ambiguous"),
        ("random(2, 2)\n", "not a matrix literal"),
        ("%%MatrixMarket matrix array integer general\n1 2\n1\n", "ends before entry 2 of 2"),
        ("%%MatrixMarket matrix array integer general\n1 1\n1\n2\n", "line 4, column 1: the sizes call for 1 entry"),
        ("%%MatrixMarket matrix array integer general\n1 1\n1.5\n", "1.5 is not an integer"),
        (
            "%%MatrixMarket matrix coordinate real general\n2 2 1\n3 1 5\n",
            "line 3, column 1: the index 3 is outside 1..2",
        ),
        ("%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n2 1 5\n1 2 6\n", "given twice"),
        ("%%MatrixMarket matrix coordinate real general\n99999999 99999999 0\n", "limit"),
    ] {
        let error = outcome(text.as_bytes()).unwrap_err();
        assert!(error.contains(message), "{text:?} gave {error}");
    }
}

/// Gives one byte at a time, as a slow pipe may.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

#[test]
fn every_encoding_and_line_end_gives_the_same_lines() {
    for end in ["\n", "\r\n", "\r"] {
        let text = ["2 × 3 – 1", "", "# é"].join(end);
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
        let marked = format!("\u{feff}{text}");
        let wide = [u16::to_le_bytes, u16::to_be_bytes].map(|order| utf16(&marked, order));
        for bytes in wide.into_iter().chain([text.clone().into(), marked.clone().into()]) {
            let mut lines = Lines::new(Trickle(&bytes), "f", 100);
            assert_eq!(Vec::from_iter(std::iter::from_fn(|| lines.next_line().unwrap())), ["2 × 3 – 1", "", "# é"]);
        }
    }
}

#[test]
fn a_byte_that_is_not_utf8_may_stand_only_in_a_label() {
    assert_eq!(outcome(b"r\xE9gion,a\n\xC0\xE1\xE2,1\nIs\xE8re,2\n"), Ok(("[1; 2]".into(), 2)));
    for bytes in
        [&b"\x961,2\n\x963,4\n"[..], b"\x961,\x962\n3,4\n", b"\xBD,\xBC\n1,2\n", b"1\xA0250;2\n", b"[2\xD73]\n"]
    {
        let hints = read(bytes, "f", None, ctl())
            .err()
            .map(|error| String::from_iter(error.hints().iter().map(ToString::to_string)));
        assert!(hints.is_some_and(|hints| hints.contains("UTF-8")), "{bytes:?}");
    }
}

#[test]
fn fortran_leaves_the_letter_out_of_a_long_exponent() {
    assert_eq!(outcome(b"0.5-101 -0.25+102\n"), outcome(b"5e-102 -25e100\n"));
    assert!(outcome(b"0.5-10 1\n").is_err() && outcome(b"1 5-101\n").is_err());
}

#[test]
fn the_limit_is_on_the_unpacked_bytes() {
    let packed = include_bytes!("../../../tests/cases/files/small.mtx.gz");
    let source = Source { name: "f", ctl: ctl() };
    let unpacked = |room: usize| source.bytes(MultiGzDecoder::new(&packed[..]), limits::DATA_FILE_BYTES - room);
    let size = unpacked(1000).unwrap().len();
    assert!(unpacked(size).is_ok() && unpacked(size - 1).unwrap_err().message().contains("too large"));
    assert!(outcome(&packed[..packed.len() / 2]).unwrap_err().contains("cannot read"));
}

#[test]
fn a_damaged_workbook_gives_a_matrix_or_a_message() {
    let whole = include_bytes!("../../../tests/cases/files/cells.xlsx");
    for seed in 0..crate::base::fuzz_rounds(300) {
        let (rng, mut bytes) = (&mut Rng::with_seed(seed), whole.to_vec());
        bytes[rng.usize(..whole.len())] = rng.u8(..);
        assert!(!outcome(&bytes).map_or_else(|error| error, |(matrix, _)| matrix).is_empty());
    }
}

#[test]
fn an_endless_line_is_refused() {
    assert!(Lines::new(std::io::repeat(b'1'), "f", 100_000).next_line().unwrap_err().message().contains("limit"));
}

#[test]
fn fuzzed_files_give_a_matrix_or_a_message() {
    const PIECES: [&[u8]; 26] = [
        b"|",
        b"[",
        b"]",
        b"\xE2\x80\x9C",
        b",",
        b";",
        b"\t",
        b" ",
        b"\n",
        b"\r",
        b"\"",
        b".",
        b"-",
        b"e",
        b"/",
        b"0",
        b"1",
        b"234",
        b"x",
        b"#",
        b"i",
        b" + 2j",
        b"%",
        b"\xFF\xFE",
        b"\0",
        b"\xE2\x88",
    ];
    for seed in 0..crate::base::fuzz_rounds(20_000) {
        let rng = &mut Rng::with_seed(seed);
        let mut bytes = TABLES[rng.usize(..TABLES.len())].0.as_bytes().to_vec();
        for _ in 0..rng.usize(1..6) {
            let start = rng.usize(..=bytes.len());
            let end = bytes.len().min(start + rng.usize(..3));
            bytes.splice(start..end, PIECES[rng.usize(..PIECES.len())].iter().copied().take(rng.usize(..5)));
        }
        match std::panic::catch_unwind(|| outcome(&bytes)) {
            Ok(outcome) => assert!(!outcome.map_or_else(|error| error, |(matrix, _)| matrix).is_empty()),
            Err(_) => panic!("seed {seed}: {:?}", String::from_utf8_lossy(&bytes)),
        }
    }
}
