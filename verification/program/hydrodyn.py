"""Runs OpenFAST 5's HydroDyn on a run's WAMIT-format files, set up as the manual says, with the bodies held still."""

import subprocess

import numpy as np

SAMPLES = 16  # in the one period that is simulated
COMPONENTS = ["Fx", "Fy", "Fz", "Mx", "My", "Mz"]


def entries(text):
    """'a=1; b=2 | c=3' as lines of a value and a name. A bar starts a section, and a lone word fills a line."""
    lines = []
    for section in text.split("|"):
        lines.append("-----")
        for entry in filter(None, map(str.strip, section.split(";"))):
            name, _, value = entry.partition("=")
            lines.append(f"{value} {name}".strip())
    return "\n".join(["-----", *lines]) + "\n"


def driver_file(water, period):
    rest = "0 0 0 0 0 0"
    return entries(f"""Echo=F
        | Gravity={water["gravity"]}; WtrDens={water["density"]}; WtrDpth={water["depth"]}; MSL2SWL=0
        | HDInputFile="hydro.dat"; SeaStateInputFile="waves.dat"; OutRootName="loads"; Linearize=F;
          NSteps={SAMPLES}; TimeInterval={period / SAMPLES}
        | PRPInputsMod=0; NAddDOF=0; PtfmRefzt=0; PRPInputsFile="unused"
        | uPRPInSteady={rest}; uDotPRPInSteady={rest}; uDotDotPRPInSteady={rest}""")


def waves_file(water, period, heading):
    """A regular wave of 1 m amplitude."""
    return entries(f"""Echo=F
        | WtrDens={water["density"]}; WtrDpth={water["depth"]}; MSL2SWL=0
        | X_HalfWidth=50; Y_HalfWidth=50; Z_Depth=5; NX=2; NY=2; NZ=2
        | WaveMod=1P0; WaveStMod=0; WvCrntMod=0; WaveTMax={4 * period}; WaveDT={period / SAMPLES}; WaveHs=2;
          WaveTp={period}; WavePkShp=1; WvLowCOff=0.8; WvHiCOff=1.2; WaveDir={heading}; WaveDirMod=0; WaveDirSpread=1;
          WaveNDir=1; WaveDirRange=0; WaveSeed(1)=1; WaveSeed(2)=1; WaveNDAmp=F; WvKinFile="unused"
        | WvDiffQTF=F; WvSumQTF=F; WvLowCOffD=0; WvHiCOffD=1.2; WvLowCOffS=1; WvHiCOffS=3
        | ConstWaveMod=0; CrestHmax=1; CrestTime=0; CrestXi=0; CrestYi=0
        | CurrMod=0; CurrSSV0=0; CurrSSDir=0; CurrNSRef=1; CurrNSV0=0; CurrNSDir=0; CurrDIV=0; CurrDIDir=0
        | MCFD=0
        | SeaStSum=F; OutSwtch=2; OutFmt="ES16.8"; OutSFmt="A16"; NWaveElev=1; WaveElevxi=0; WaveElevyi=0; NWaveKin=0;
          WaveKinxi=0; WaveKinyi=0; WaveKinzi=0
        | "Wave1Elev"; END""")


def hydro_file(stem, points, period, drift, channels):
    count = len(points)
    x, y, z = (" ".join(map(str, values)) for values in np.transpose(points))
    zeros = " ".join("0" * count)
    no_matrices = "0;" * 6 * count + f"{' '.join('0' * 6 * count)};" * 18 * count

    def no_tables(names):
        return "".join(f"| {name}=0; names; units" for name in names.split())

    return entries(f"""Echo=F
        | PotMod=1; ExctnMod=1; ExctnDisp=0; ExctnCutOff=1; PtfmYMod=0; PtfmRefY=0; PtfmYCutOff=1; NExctnHdg=36;
          RdtnMod=1; RdtnTMax={period}; RdtnDT="default"; NBody={count}; NBodyMod=1; PotFile="{stem}"; WAMITULEN=1;
          PtfmRefxt={x}; PtfmRefyt={y}; PtfmRefzt={z}; PtfmRefztRot={zeros}; PtfmVol0={zeros}; PtfmCOBxt={zeros};
          PtfmCOByt={zeros}; NAddDOF={zeros}
        | MnDrift={drift}; NewmanApp=0; DiffQTF=0; SumQTF=0
        | {no_matrices}
        | WaveDisp=0; AMMod=0; HstMod=0
        {no_tables("NAxCoef NJoints NPropSetsCyl NPropSetsRec")}
        | names; units; {"0 " * 14}
        | names; units; {"0 " * 18}
        {no_tables("NCoefDpthCyl NCoefDpthRec NCoefMembersCyl NCoefMembersRec")}
        {no_tables("NMembers NFillGroups NMGDepths NMOutputs")}
        | NJOutputs=0; JOutLst=0
        | HDSum=F; OutAll=F; OutSwtch=2; OutFmt="ES16.8"; OutSFmt="A16"
        | {";".join(f'"{name}"' for name in channels)}; END""")


def wave_loads(driver, results, folder, heading, drift=0):
    """The complex first-order load and the mean load for each mode, at 1 rad/s. `folder` is the run's output."""
    period = 2 * np.pi
    points = [body["reference_point"] for body in results["bodies"]]
    channels = [f"B{b + 1}Wvs{part}i" for b in range(len(points)) for part in COMPONENTS]
    stem = next((folder / "wamit").glob("*.1")).relative_to(folder).with_suffix("")
    (folder / "driver.inp").write_text(driver_file(results["water"], period))
    (folder / "waves.dat").write_text(waves_file(results["water"], period, heading))
    (folder / "hydro.dat").write_text(hydro_file(stem, points, period, drift, channels))
    process = subprocess.run([driver, "driver.inp"], cwd=folder, capture_output=True, text=True, timeout=120)
    if process.returncode != 0:
        raise RuntimeError(" ".join((process.stdout + process.stderr).split()).partition("Running SeaState")[2])

    lines = (folder / "loads.out").read_text().splitlines()
    header = next(n for n, line in enumerate(lines) if line.lstrip().startswith("Time"))
    columns = dict(zip(lines[header].split(), np.loadtxt(lines[header + 2 :]).T, strict=True))
    spectra = np.conj(np.fft.rfft([columns[name] for name in [*channels, "Wave1Elev"]])) / SAMPLES
    return spectra[:-1, 1] / spectra[-1, 1], spectra[:-1, 0].real
