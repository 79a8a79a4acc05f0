// All that the Learn page and the marker ask of the simulator. It runs in a thread that can be stopped.
import type { Host } from '../../engine/contract';
import { inferGiven } from '../../engine/scenario/given';
import type { Edit, Scenario } from '../../engine/scenario/scenario';
import { asRefusal, InputError } from '../../lib/errors';
import type { InputFile } from '../../lib/input-file';
import { latestOnly } from '../../lib/memo';
import { only } from '../../lib/records';
import { draftOfName } from '../../session/open';
import { answerOf, problemsWith } from './check-lesson';
import { Evaluator } from './evaluator';
import type { Answer, Lesson, Question } from './formats/lesson';
import { readLesson } from './formats/read-lesson';
import type { Variables } from './formats/variables';
import { judge, type Judgement } from './judge';
import { prepareStep, type PreparedStep } from './prepare-step';
import { RunCache } from './run-cache';
import { amendAttempt, answerInWords, resume, type AnswerInWords } from './stored-answer';

/** A lesson as one student gets it. */
export interface LessonInstance {
  readonly file: InputFile;
  readonly student?: string;
}

export interface Verdict extends Judgement {
  readonly explanation: string;
}

export interface MarkingJob {
  readonly instance: LessonInstance;
  readonly step: string;
  readonly answer: Answer;
}

export interface MarkingReply {
  readonly isRight: boolean;
  readonly note: string;
}

export class LessonService {
  private readonly runs: RunCache;
  private readonly latestLesson = latestOnly<Lesson>();

  constructor(sandbox?: Host['sandbox']) {
    this.runs = new RunCache(sandbox);
  }

  /** `resumed` is the scenario with the student's earlier changes, if it can still be built. */
  async prepareStep(
    instance: LessonInstance,
    step: string,
    draft?: Edit,
  ): Promise<PreparedStep & { resumed?: Scenario }> {
    const evaluator = this.evaluatorOf(instance, step);
    const prepared = await prepareStep(evaluator);
    const resumed = draft && (await resume(evaluator, draft).catch(() => undefined));
    return { ...prepared, resumed };
  }

  /** Undefined if the step's form would refuse the edit. */
  async amend(instance: LessonInstance, step: string, attempt: Edit, edit: Edit): Promise<Edit | undefined> {
    const amended = await amendAttempt(this.evaluatorOf(instance, step), attempt, edit).catch(asRefusal);
    return amended instanceof InputError ? undefined : amended;
  }

  inWords(instance: LessonInstance, step: string, answer: Answer): Promise<AnswerInWords> {
    return answerInWords(...this.questionOf(instance, step), answer);
  }

  /** With no answer, the author's own is judged. */
  async judge(instance: LessonInstance, step: string, given?: Answer): Promise<Verdict> {
    const [evaluator, question] = this.questionOf(instance, step);
    const answer = given ?? (await answerOf(evaluator, question, question.solution ?? {}));
    const judgement = await judge(evaluator, question, answer);
    return { ...judgement, explanation: await evaluator.fill(evaluator.step.explanation) };
  }

  async mark({ instance, step, answer }: MarkingJob): Promise<MarkingReply> {
    const [evaluator, question] = this.questionOf(instance, step);
    const { isRight, goals = [] } = await judge(evaluator, question, answer);
    if (isRight || question.kind !== 'goal') return { isRight, note: isRight ? '' : 'Wrong.' };
    const missed = goals.findIndex(({ isMet }) => !isMet);
    const goal = await evaluator.fill(question.goals[missed]);
    return { isRight, note: `Not met: ${goal}. ${goals[missed].problem ?? ''}`.trim() };
  }

  /** `variables` take the place of the student's own. */
  problems({ file, student }: LessonInstance, variables?: Variables): Promise<string[]> {
    return problemsWith(this.runs, file, variables ?? student);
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

  private evaluatorOf({ file, student }: LessonInstance, id: string): Evaluator {
    const lesson = this.latestLesson(JSON.stringify([file.text, student]), () => readLesson(file, student));
    const step = lesson.steps.find((candidate) => candidate.id === id);
    if (!step) throw new Error(`The lesson has no step ${id}.`);
    return new Evaluator(this.runs, lesson, step);
  }

  private questionOf(instance: LessonInstance, id: string): [Evaluator, Question] {
    const evaluator = this.evaluatorOf(instance, id);
    if (!evaluator.step.question) throw new Error(`The step ${id} asks nothing.`);
    return [evaluator, evaluator.step.question];
  }
}
