// All that the Learn page and the marker ask of the simulator. It runs in a thread that can be stopped.
import type { Host } from '../../engine/contract';
import { inferGiven } from '../../engine/scenario/given';
import type { Edit, Scenario } from '../../engine/scenario/scenario';
import { InputError } from '../../lib/errors';
import type { InputFile } from '../../lib/input-file';
import { only } from '../../lib/records';
import { draftOfName } from '../../session/open';
import { Examiner, type Place } from './examiner';
import type { Answer, Lesson, Question } from './formats/lesson';
import { readLesson } from './formats/read-lesson';
import type { Variables } from './formats/variables';
import { judge, type Judgement } from './judge';
import { answerOf, problemsWith } from './rehearsal';
import { stage, type StagedStep } from './staging';
import { amendAttempt, answerInWords, resume, type AnswerInWords } from './stored-answer';

/** A lesson as one student gets it. */
export interface Paper {
  readonly file: InputFile;
  readonly student?: string;
}

export interface Verdict extends Judgement {
  readonly explanation: string;
}

export interface MarkingJob {
  readonly paper: Paper;
  readonly step: string;
  readonly answer: Answer;
}

export interface MarkingReply {
  readonly isRight: boolean;
  readonly note: string;
}

export class LessonService {
  private readonly examiner: Examiner;
  private last: { readonly paper: Paper; readonly lesson: Lesson } | undefined;

  constructor(sandbox?: Host['sandbox']) {
    this.examiner = new Examiner(sandbox);
  }

  /** `resumed` is the scenario with the student's earlier changes, if it can still be built. */
  async stage(paper: Paper, step: string, draft?: Edit): Promise<StagedStep & { resumed?: Scenario }> {
    const place = this.placeOf(paper, step);
    const staged = await stage(this.examiner, place);
    const resumed = draft && (await resume(this.examiner, place, draft).catch(() => undefined));
    return { ...staged, resumed };
  }

  /** Undefined if the step's form would refuse the edit. */
  amend(paper: Paper, step: string, attempt: Edit, edit: Edit): Promise<Edit | undefined> {
    return amendAttempt(this.examiner, this.placeOf(paper, step), attempt, edit).catch((error: unknown) => {
      if (error instanceof InputError) return undefined;
      throw error;
    });
  }

  inWords(paper: Paper, step: string, answer: Answer): Promise<AnswerInWords> {
    return answerInWords(this.examiner, ...this.questionOf(paper, step), answer);
  }

  /** With no answer, the author's own is judged. */
  async judge(paper: Paper, step: string, given?: Answer): Promise<Verdict> {
    const [place, question] = this.questionOf(paper, step);
    const answer = given ?? (await answerOf(this.examiner, place, question, question.solution ?? {}));
    const judgement = await judge(this.examiner, place, question, answer);
    return { ...judgement, explanation: await this.examiner.fill(place, place.step.explanation) };
  }

  async mark({ paper, step, answer }: MarkingJob): Promise<MarkingReply> {
    const [place, question] = this.questionOf(paper, step);
    const { isRight, goals = [] } = await judge(this.examiner, place, question, answer);
    if (isRight || question.kind !== 'goal') return { isRight, note: isRight ? '' : 'Wrong.' };
    const missed = goals.findIndex(({ isMet }) => !isMet);
    const goal = await this.examiner.fill(place, question.goals[missed]);
    return { isRight, note: `Not met: ${goal}. ${goals[missed].problem ?? ''}`.trim() };
  }

  /** `variables` take the place of the student's own. */
  problems({ file, student }: Paper, variables?: Variables): Promise<string[]> {
    return problemsWith(this.examiner, file, variables ?? student);
  }

  /** The least that a scenario block must say to give this scenario. */
  async describe(scenario: Scenario): Promise<Record<string, unknown>> {
    const { system: id, params, seed, inputs, actions } = scenario;
    const { system, scenario: usual } = await draftOfName(id);
    const texts = Object.entries(inputs).map(([key, source]): [string, string] => {
      if ('text' in source) return [key, source.text];
      throw new InputError(`${source.file} is too large for a lesson to carry. Use a smaller file.`);
    });
    const stated = only(params, inferGiven(system, usual, scenario));
    return {
      system: id,
      ...(Object.keys(stated).length > 0 && { params: stated }),
      ...(seed !== usual.seed && { seed }),
      ...(texts.length > 0 && { inputs: Object.fromEntries(texts) }),
      ...(actions.length > 0 && { actions }),
    };
  }

  private lessonOf(paper: Paper): Lesson {
    const { last } = this;
    if (last?.paper.file.text === paper.file.text && last.paper.student === paper.student) return last.lesson;
    this.last = { paper, lesson: readLesson(paper.file, paper.student) };
    return this.last.lesson;
  }

  private placeOf(paper: Paper, id: string): Place {
    const lesson = this.lessonOf(paper);
    const step = lesson.steps.find((candidate) => candidate.id === id);
    if (!step) throw new Error(`The lesson has no step ${id}.`);
    return { lesson, step };
  }

  private questionOf(paper: Paper, id: string): [Place, Question] {
    const place = this.placeOf(paper, id);
    if (!place.step.question) throw new Error(`The step ${id} asks nothing.`);
    return [place, place.step.question];
  }
}
